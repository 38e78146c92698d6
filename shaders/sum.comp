#version 450
// Rotates the terms to the present time, and adds up each block. There is one invocation for each block.
//
// Blocks of large terms are summed in fixed point, and the others in floats. Every result is stored in fixed point, so
// that the scan which follows is exact.
#include "chain.glsl"

void main() {
    uint index = chain.first_block + gl_GlobalInvocationID.x;
    if (index >= chain.end_block) return;
    Block block = blocks[index];
    uvec4 exact = uvec4(0);
    vec2 sum = vec2(0);
    if (is_precise(block))
        for (uint i = 0; i < count_of(block); ++i) exact = add(exact, precise_term_vector(block.first + i));
    else if (is_bands(block))
        for (uint i = 0; i < count_of(block); ++i) sum += band_sums[block.first + i];
    else
        for (uint i = 0; i < count_of(block); ++i) sum += term_vector(block.first + i);
    scans[index] = add(exact, to_fixed(sum * extent));
}
