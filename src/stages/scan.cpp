// The CPU adds the blocks of each curve in order. It uses Kahan's compensated summation, because adding very many small
// sums to a large one would otherwise lose digits.
//
// The device scans in two dispatches, since Vulkan does not let one workgroup wait for another. The first scans each
// tile of 256 blocks, and writes the tile's total after the blocks. The second scans those totals. A block's start is
// then its own entry plus its tile's. The sums are in fixed point, so they are exact in any order. That also lets one
// scan run over all curves: a reader subtracts the entry of the curve's first block.
#include "stages/scan.hpp"

namespace epi {

void cpu::scan(Chain& chain) {
    const std::vector<shader::Block>& blocks = chain.prepared.plan->blocks;
    chain.starts.resize(blocks.size());
    Point total;
    Point rounding_error;
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        if (index == blocks[index].curve_first_block) {
            total = 0;
            rounding_error = 0;
        }
        chain.starts[index] = total;
        const Point step = chain.block_sums[index] - rounding_error;
        const Point next = total + step;
        rounding_error = (next - total) - step;
        total = next;
    }
}

void gpu::scan(Commands& commands, Chain& chain) {
    scan(commands, chain.kernels, chain.scans, chain.constants.block_count);
}

void gpu::scan(Commands& commands, Kernels& kernels, const BufferPtr& values, std::uint32_t count) {
    commands.mark("scan");
    const std::uint32_t tiles = (count + shader::scan_tile - 1) / shader::scan_tile;
    const Bindings bindings{{shader::binding_scans, values}};
    // The shader scan_tree uses a workgroup for each tile, and scan_rows uses one invocation.
    const Kernel kernel{.shader = kernels.in_rows() ? "scan_rows" : "scan_tree"};
    const std::uint32_t groups = kernels.in_rows() ? kernels.groups_for(tiles) : tiles;

    const shader::ScanConstants within_tiles{
        .first = 0, .count = count, .tile = shader::scan_tile, .first_total = count};
    kernels.run(commands, kernel, bindings, within_tiles, groups, count * cost::block);
    const shader::ScanConstants across_tiles{
        .first = count, .count = tiles, .tile = tiles, .first_total = count + tiles};
    kernels.run(commands, kernel, bindings, across_tiles, 1, tiles * cost::block);
}

} // namespace epi
