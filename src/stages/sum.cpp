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
    // Slices that are cut for the lists' sake are summed together.
    const std::vector<Slice>& slices = chain.prepared->slices;
    for (auto next = slices.begin(); next != slices.end();) {
        Slice run = *next++;
        for (; next != slices.end() &&
               run.summing_seconds + next->summing_seconds <= commands.device().submission_seconds();
             ++next) {
            run.end_block = next->end_block;
            run.summing_seconds += next->summing_seconds;
        }
        chain.run_blocks(commands, "sum", {}, run, run.summing_seconds);
    }
    commands.mark("sum");
}

} // namespace epi
