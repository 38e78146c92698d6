#include "stages/scan.hpp"

namespace epi {

void cpu::scan(Chain& chain) {
    const std::vector<shader::Block>& blocks = chain.prepared.plan->blocks;
    chain.starts.resize(blocks.size());
    // Kahan's summation: so many small sums, added to a large one, would otherwise lose digits.
    Point total;
    Point lost;
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        if (index == blocks[index].curve_first_block) total = lost = 0;
        chain.starts[index] = total;
        const Point step = chain.block_sums[index] - lost;
        const Point next = total + step;
        lost = (next - total) - step;
        total = next;
    }
}

void gpu::scan(Commands& commands, Chain& chain) {
    Kernels& kernels = chain.kernels;
    const std::uint32_t blocks = chain.constants.block_count;
    const std::uint32_t tiles = (blocks + shader::scan_tile - 1) / shader::scan_tile;
    const Kernel kernel{kernels.interleaved() ? "scan_tree" : "scan_rows"};
    const Bindings bindings{{shader::binding_scans, chain.scans}};
    kernels.run(commands, kernel, bindings, shader::ScanConstants{0, blocks, shader::scan_tile, blocks},
                kernels.interleaved() ? tiles : kernels.groups_for(tiles), blocks * cost::block);
    kernels.run(commands, kernel, bindings, shader::ScanConstants{blocks, tiles, tiles, blocks + tiles}, 1,
                tiles * cost::block);
    commands.mark("scan");
}

} // namespace epi
