#include "stages/sum.hpp"
#include "system/parallel.hpp"

#include <algorithm>

namespace epi {

void cpu::sum(Chain& chain) {
    const std::vector<shader::Block>& blocks = chain.prepared.plan->blocks;
    chain.block_sums.resize(blocks.size());
    parallel_for(blocks.size(), light_grain / shader::block_size, [&](std::size_t first, std::size_t end) {
        TermVectors vectors;
        for (std::size_t index = first; index < end; ++index)
            chain.block_sums[index] = chain.vectors_of(blocks[index], vectors);
    });
}

void gpu::sum(Commands& commands, Chain& chain) {
    commands.mark("sum");
    // This keeps a dispatch within every device's limit on workgroups, and far below that on a submission's time.
    constexpr std::uint32_t blocks_at_once = 1U << 16U;
    const std::uint32_t blocks = chain.constants.block_count;
    const double term_seconds = static_cast<double>(chain.work.evaluated) * cost::term +
                                static_cast<double>(chain.work.precise) * cost::precise_term;
    const double seconds_each = cost::block + term_seconds / blocks;
    const bool in_rows = chain.kernels.in_rows();
    Kernel kernel = chain.term_kernel("sum");
    kernel.variant = in_rows ? shader::sums_in_rows : 0;
    const std::uint32_t lanes = in_rows ? 1 : shader::summing_lanes;
    for (std::uint32_t first = 0; first < blocks; first += blocks_at_once) {
        const std::uint32_t count = std::min(blocks_at_once, blocks - first);
        chain.run_blocks(commands, kernel, {}, {.first = first, .end = first + count}, lanes, count * seconds_each);
    }
}

} // namespace epi
