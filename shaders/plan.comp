#version 450
// Turns the blocks' summaries into the blocks of this frame, with one invocation for each. plan_block() has the rules.
#include "chain_stages.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    ChainConstants chain;
};
layout(binding = binding_summaries) readonly buffer Summaries {
    BlockSummary summaries[];
};
layout(binding = binding_blocks) writeonly buffer Blocks {
    Block blocks[];
};

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= chain.block_count) return;
    // The scan gives the start of each block, so the start of an empty last one is the end of the one before it.
    Block block = Block(0, 0, 0, 0, 0, 0, 0, 0);
    if (index + 1 < chain.block_count) block = plan_block(summaries[index], chain);
    // The host leaves out the last curve's empty blocks.
    if (index + 2 == chain.block_count) block.count_and_flags |= block_ends_curve;
    blocks[index] = block;
}
