#include "stages/sum.hpp"
#include "system/parallel.hpp"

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
    // Summing fills no lists, so consecutive slices share a dispatch, as long as it fits in one submission.
    const std::vector<Slice>& slices = chain.prepared->slices;
    const double max_seconds = commands.device().submission_seconds();
    Slice merged = slices.front();
    for (const Slice& slice : std::span(slices).subspan(1)) {
        if (merged.summing_seconds + slice.summing_seconds <= max_seconds) {
            merged.end_block = slice.end_block;
            merged.summing_seconds += slice.summing_seconds;
        } else {
            chain.run_blocks(commands, "sum", {}, merged, merged.summing_seconds);
            merged = slice;
        }
    }
    chain.run_blocks(commands, "sum", {}, merged, merged.summing_seconds);
    commands.mark("sum");
}

} // namespace epi
