// The shader and its twin both take the rules for one block from plan_block() in shaders/chain_stages.h.

#include "stages/plan.hpp"

namespace epi {

ChainPlan cpu::plan(const FixedBlocks& blocks, const shader::ChainConstants& frame) {
    ChainPlan plan;
    for (const shader::BlockSummary& summary : std::span(blocks.summaries()).first(frame.block_count - 1)) {
        const shader::Block& block = plan.blocks.emplace_back(plan_block(summary, frame));
        if (has_flag(block, shader::block_is_bands)) {
            ++plan.bands_used;
            plan.bands_end = block.first + 1;
        } else {
            plan.evaluated += count_of(block);
        }
    }
    plan.blocks.back().count_and_flags |= shader::block_ends_curve;
    plan.blocks.push_back({});
    return plan;
}

void gpu::plan(Commands& commands, Chain& chain) {
    chain.upload(commands);
    commands.mark("plan");
    const std::uint32_t count = chain.constants.block_count;
    chain.run(commands, "plan", {}, count, count * cost::block);
}

} // namespace epi
