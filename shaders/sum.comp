#version 450
// Rotates the terms to the present time, and adds up each block that is not served by a band.
//
// Several invocations, called lanes, share a block. They read neighbouring terms, and the first of them adds up
// their parts from shared memory. In the variant sums_in_rows there is one lane, and so no barrier.
//
// Blocks of large terms are summed in fixed point, and the others in floats. Every result is stored in fixed point, so
// that the scan which follows is exact.
#include "chain.glsl"

layout(constant_id = 4) const uint variant = 0;
const uint lanes = variant == sums_in_rows ? 1 : summing_lanes;

// Each lane's part, either in fixed point or as the bits of two floats.
shared uvec4 parts[gl_WorkGroupSize.x];

void main() {
    uint index = chain.first_block + gl_GlobalInvocationID.x / lanes;
    uint lane = gl_GlobalInvocationID.x % lanes;
    // Spare invocations must reach the barrier too.
    Block block = blocks[min(index, chain.end_block - 1)];
    bool is_summed = index < chain.end_block && !is_bands(block);
    uint count = is_summed ? count_of(block) : 0;

    uvec4 exact = uvec4(0);
    vec2 sum = vec2(0);
    if (is_precise(block))
        for (uint i = lane; i < count; i += lanes) exact = add(exact, precise_term_vector(block.first + i));
    else
        for (uint i = lane; i < count; i += lanes) sum += term_vector(block.first + i);

    if (lanes > 1) {
        parts[gl_LocalInvocationID.x] = is_precise(block) ? exact : uvec4(floatBitsToUint(sum), 0, 0);
        barrier();
    }
    if (lane != 0 || !is_summed) return;
    for (uint other = 1; other < min(lanes, count); ++other) {
        uvec4 part = parts[gl_LocalInvocationID.x + other];
        if (is_precise(block))
            exact = add(exact, part);
        else
            sum += uintBitsToFloat(part.xy);
    }
    scans[index] = add(exact, to_fixed(sum * extent));
}
