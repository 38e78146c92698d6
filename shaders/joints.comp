#version 450
// Writes every partial sum of a run of blocks, in fixed point. It replaces culling where the joints are wanted as
// numbers. Each invocation starts from its block's scanned position, and adds the block's elements one by one.
#include "chain.glsl"

layout(binding = binding_joints) writeonly buffer Joints {
    uvec4 joints[];
};

void main() {
    uint index = chain.first_block + gl_GlobalInvocationID.x;
    if (index >= chain.end_block) return;
    Block block = blocks[index];
    uvec4 exact = block_start(index, block);
    vec2 sum = vec2(0);
    for (uint i = 0; i < count_of(block); ++i) {
        if (is_precise(block))
            exact = add(exact, precise_term_vector(block.first + i));
        else if (is_bands(block))
            exact = block_start(index + 1, block);
        else
            sum += term_vector(block.first + i);
        joints[gl_GlobalInvocationID.x * block_size + i] = add(exact, to_fixed(sum * extent));
    }
}
