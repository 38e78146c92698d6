// What the chain's compute shaders share: their buffers, and the rotation of a term to the present time.
//
// Time is a 64-bit fraction of a turn, so its product with a frequency wraps round exactly. Only the wrapped angle
// becomes a float. Terms that are so large on screen that the error of floats would show are rotated in fixed point
// instead.
#include "chain_stages.h"
#include "fixed.glsl"
#include "rotor.glsl"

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
layout(binding = binding_frequencies) readonly buffer Frequencies {
    int frequencies[];
};
// A coefficient is the sum of its coarse and its fine part. Only precise blocks read the second.
layout(binding = binding_coarse) readonly buffer Coarse {
    vec2 coarse[];
};
layout(binding = binding_fine) readonly buffer Fine {
    vec2 fine[];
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
layout(binding = binding_origins) readonly buffer Origins {
    uvec4 origins[];
};
layout(binding = binding_unit_circle) readonly buffer UnitCircle {
    uvec4 unit_circle[];
};

// One extent, and the unit circle's radius, as fixed-point numbers.
const float extent = float(1 << (fixed_bits - 32)) * one_high_word;
const float unit = float(1 << (unit_circle_bits - 32)) * one_high_word;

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

// The frequency times the present time, modulo one turn, in units of 2^-64 turns.
uvec2 turn_of(int frequency) {
    uvec2 turn = product(uint(frequency), chain.time.x);
    turn.y += uint(frequency) * chain.time.y - (frequency < 0 ? chain.time.x : 0);
    return turn;
}

// The link that a term adds at the present time, in extents.
vec2 term_vector(uint term) {
    vec2 coefficient = coarse[term];
    if (morphs) coefficient = mix(coefficient, target_coarse[term], chain.blend);
    return times(coefficient, rotor(turn_of(frequencies[term]).y));
}

// Multiplies two signed numbers. `factor` has unit_circle_bits bits after the binary point.
uvec2 scaled(uvec2 value, uvec2 factor) {
    uvec4 wide = product(value, factor);
    // The result is rounded, since millions of truncations would add up to pixels.
    uint half_bit = wide.y >> (unit_circle_bits - 33) & 1;
    return add((wide.yz >> (unit_circle_bits - 32)) | (wide.zw << (64 - unit_circle_bits)), uvec2(half_bit, 0));
}

uvec4 precise_coefficient(uint term) {
    uvec4 coefficient = add(to_fixed(coarse[term] * extent), to_fixed(fine[term] * extent));
    if (!morphs) return coefficient;
    uvec4 to_target =
        subtract(add(to_fixed(target_coarse[term] * extent), to_fixed(target_fine[term] * extent)), coefficient);
    return add(coefficient, uvec4(scaled(to_target.xy, chain.exact_blend), scaled(to_target.zw, chain.exact_blend)));
}

// Like term_vector(), but in fixed point, and right to about 48 bits. The rotation is split into the nearest one in a
// table and a small rest, for which a Taylor series is used.
uvec4 precise_term_vector(uint term) {
    const uint rest_bits = 32 - unit_circle_index_bits;
    // A turn is 2^64 and the unit is 2^62, so multiplying by pi / 2 converts turns to radians.
    const uvec2 half_pi = uvec2(0x10B4611Au, 0x6487ED51u);
    uvec2 turn = turn_of(frequencies[term]);
    uint index = (turn.y + (1u << (rest_bits - 1))) >> rest_bits;
    uvec2 angle = scaled(uvec2(turn.x, turn.y - (index << rest_bits)), half_pi);

    // The angle is under 2^-12, so the Taylor series can end at the cube, and floats suffice beyond its linear term.
    uvec4 nearest = unit_circle[index];
    // Without `precise`, a compiler may merge the cube's scale factors into one that underflows. Mesa 26 does.
    precise float x = to_float(angle) / unit;
    precise vec2 series = vec2(-x * x / 2, -x * x * x / 6);
    uvec4 first_order = uvec4(negate(scaled(nearest.zw, angle)), scaled(nearest.xy, angle));
    uvec4 higher_orders = to_fixed(times(to_float(nearest), series));
    uvec4 direction = add(nearest, add(first_order, higher_orders));

    uvec4 c = precise_coefficient(term);
    return uvec4(subtract(scaled(c.xy, direction.xy), scaled(c.zw, direction.zw)),
                 add(scaled(c.xy, direction.zw), scaled(c.zw, direction.xy)));
}
