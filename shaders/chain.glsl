// What the chain's compute shaders share: their buffers, and the rotation of a term to the present time.
//
// Time is a 64-bit fraction of a turn, so its product with a frequency wraps round exactly. Only the wrapped angle
// becomes a float. Terms that are so large on screen that the error of floats would show are rotated in fixed point
// instead.
#include "chain_stages.h"
#include "terms.glsl"

#ifdef WORKGROUP_IS_BLOCK
layout(local_size_x = block_size) in;
#else
layout(local_size_x_id = 0) in;
#endif
layout(constant_id = 3) const bool morphs = false;

layout(push_constant) uniform Push {
    ChainConstants pushed;
};
// With this copy, a CPU device need not load the push constants again in every step of a loop.
ChainConstants chain = pushed;

// This holds the blocks' sums, and after them the totals of their tiles. The scan turns both into prefix sums.
layout(binding = binding_scans) buffer Scans {
    uvec4 scans[];
};
layout(binding = binding_blocks) readonly buffer Blocks {
    Block blocks[];
};
layout(binding = binding_target_coarse) readonly buffer TargetCoarse {
    vec2 target_coarse[];
};
layout(binding = binding_target_fine) readonly buffer TargetFine {
    vec2 target_fine[];
};
layout(binding = binding_colours) readonly buffer Colours {
    uint colours[];
};

// The sum of all blocks before `index`, once they are scanned.
uvec4 scanned(uint index) {
    return add(scans[index], scans[chain.block_count + index / scan_tile]);
}

// The position of the joint at which a block starts, in fixed point.
uvec4 block_start(uint index, Block block) {
    return add(origins[block.curve], subtract(scanned(index), scanned(block.curve_first_block)));
}

uint count_of(Block block) {
    return block.count_and_flags & block_count_mask;
}
bool is_precise(Block block) {
    return (block.count_and_flags & block_is_precise) != 0;
}
bool is_bands(Block block) {
    return (block.count_and_flags & block_is_bands) != 0;
}

uvec2 turn_of(int frequency) {
    return turn_of(frequency, chain.time);
}

// The link that a term adds at the present time, in extents.
vec2 term_vector(uint term) {
    vec2 coefficient = coarse[term];
    if (morphs) coefficient = mix(coefficient, target_coarse[term], chain.blend);
    return times(coefficient, rotor(turn_of(frequencies[term]).y));
}

uvec4 precise_coefficient(uint term) {
    uvec4 coefficient = exact_coefficient(term);
    if (!morphs) return coefficient;
    uvec4 to_target =
        subtract(add(to_fixed(target_coarse[term] * extent), to_fixed(target_fine[term] * extent)), coefficient);
    return add(coefficient, uvec4(scaled(to_target.xy, chain.exact_blend), scaled(to_target.zw, chain.exact_blend)));
}

// Like term_vector(), but in fixed point, and right to about 48 bits.
uvec4 precise_term_vector(uint term) {
    uvec4 direction = precise_rotor(turn_of(frequencies[term]));
    uvec4 c = precise_coefficient(term);
    return uvec4(subtract(scaled(c.xy, direction.xy), scaled(c.zw, direction.zw)),
                 add(scaled(c.xy, direction.zw), scaled(c.zw, direction.xy)));
}
