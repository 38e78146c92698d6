#version 450
// Rotates the terms of chains in space to the present time, and adds up each block. There is one invocation for each
// block, and one rotation serves a term's x, y and z.
#include "space_chain.glsl"

layout(local_size_x_id = 0) in;

Fixed3 sum_of(SpaceBlock block) {
    uint count = count_of(block);
    if (is_precise(block)) {
        Fixed3 exact = Fixed3(uvec4(0), uvec2(0));
        for (uint i = 0; i < count; ++i) exact = add(exact, precise_link_vector(block, i));
        return exact;
    }
    vec3 sum = vec3(0);
    for (uint i = 0; i < count; ++i) sum += link_vector(block, i);
    return to_fixed(sum);
}

void main() {
    projection_index = pushed.target.projection;
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint index = gl_GlobalInvocationID.x; index <= pushed.block_count; index += stride) {
        Fixed3 sum = Fixed3(uvec4(0), uvec2(0));
        if (index < pushed.block_count) sum = sum_of(blocks[index]);
        scans[index] = sum.xy;
        scans[pushed.block_count + 1 + index] = uvec4(sum.z, 0, 0);
    }
}
