// The buffers of the chain's stages, and the terms as vectors at the present time.
#include "fixed.glsl"
#include "interface.h"
#include "rotor.glsl"

layout(local_size_x_id = 0) in;
layout(constant_id = 1) const bool interleaved = false;
layout(constant_id = 2) const bool any_precise = false;
layout(constant_id = 3) const bool morphs = false;

layout(push_constant) uniform Push {
    ChainConstants pushed;
};
ChainConstants chain = pushed; // a copy, which a CPU device need not load again in every step of a loop

// The blocks' sums, then their tiles' totals.
layout(binding = binding_scans) buffer Scans {
    uvec4 scans[];
};
layout(binding = binding_blocks) readonly buffer Blocks {
    Block blocks[];
};
layout(binding = binding_frequencies) readonly buffer Frequencies {
    int frequencies[];
};
// A coefficient is the sum of its coarse and its fine part. Only precise blocks have the second.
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
layout(binding = binding_band_sums) buffer BandSums {
    vec2 band_sums[];
};

// One extent, and the unit circle's radius, as fixed-point numbers.
const float extent = float(1 << (fixed_bits - 32)) * one_high_word;
const float unit = float(1 << (unit_circle_bits - 32)) * one_high_word;

// The sum of all blocks before `index`, once they are scanned.
uvec4 scanned(uint index) {
    return add(scans[index], scans[chain.block_count + index / scan_tile]);
}

uvec4 block_start(uint index, Block block) {
    return add(origins[block.curve], subtract(scanned(index), scanned(block.curve_first_block)));
}

uint count_of(Block block) {
    return block.count_and_flags & block_count_mask;
}
bool is_precise(Block block) {
    return any_precise && (block.count_and_flags & block_is_precise) != 0;
}
bool is_bands(Block block) {
    return (block.count_and_flags & block_is_bands) != 0;
}

// Interleaving lets neighbouring invocations read neighbouring words.
uint address(uint term) {
    const uint group = block_size * interleaved_blocks;
    if (!interleaved) return term;
    return term - term % group + term % block_size * interleaved_blocks + term % group / block_size;
}

uvec2 turn_of(int frequency) {
    uvec2 turn = product(uint(frequency), chain.time.x);
    turn.y += uint(frequency) * chain.time.y - (frequency < 0 ? chain.time.x : 0);
    return turn;
}

vec2 term_vector(uint term) {
    vec2 coefficient = coarse[address(term)];
    if (morphs) coefficient = mix(coefficient, target_coarse[address(term)], chain.blend);
    return times(coefficient, rotor(turn_of(frequencies[address(term)]).y));
}

vec2 element_vector(Block block, uint i) {
    if (is_bands(block)) return band_sums[block.first + i];
    return term_vector(block.first + i);
}

// `factor` is in the fixed point of the unit circle.
uvec2 scaled(uvec2 value, uvec2 factor) {
    uvec4 wide = product(value, factor);
    // Rounded, since millions of truncations would add up to pixels.
    uint half_bit = wide.y >> (unit_circle_bits - 33) & 1;
    return add((wide.yz >> (unit_circle_bits - 32)) | (wide.zw << (64 - unit_circle_bits)), uvec2(half_bit, 0));
}

uvec4 precise_coefficient(uint term) {
    uint at = address(term);
    uvec4 own = add(to_fixed(coarse[at] * extent), to_fixed(fine[at] * extent));
    if (!morphs) return own;
    uvec4 way = subtract(add(to_fixed(target_coarse[at] * extent), to_fixed(target_fine[at] * extent)), own);
    return add(own, uvec4(scaled(way.xy, chain.exact_blend), scaled(way.zw, chain.exact_blend)));
}

// The term to about 48 bits: a tabulated rotation, and the small one that is left.
uvec4 precise_term_vector(uint term) {
    const uint rest_bits = 32 - unit_circle_index_bits;
    // A turn is 2^64 and the unit 2^62, so this makes radians of a part of a turn.
    const uvec2 half_pi = uvec2(0x10B4611Au, 0x6487ED51u);
    uvec2 turn = turn_of(frequencies[address(term)]);
    uint index = (turn.y + (1u << (rest_bits - 1))) >> rest_bits;
    uvec2 angle = scaled(uvec2(turn.x, turn.y - (index << rest_bits)), half_pi);

    // The angle is under 2^-12, so floats do for the square and the cube of Taylor's series, which ends there.
    uvec4 nearest = unit_circle[index];
    // Precise, or a compiler may gather the cube's scale factors into one that underflows, as Mesa 26 does.
    precise float x = to_float(angle) / unit;
    precise vec2 series = vec2(-x * x / 2, -x * x * x / 6);
    uvec4 first_order = uvec4(negate(scaled(nearest.zw, angle)), scaled(nearest.xy, angle));
    uvec4 higher_orders = to_fixed(times(to_float(nearest), series));
    uvec4 direction = add(nearest, add(first_order, higher_orders));

    uvec4 c = precise_coefficient(term);
    return uvec4(subtract(scaled(c.xy, direction.xy), scaled(c.zw, direction.zw)),
                 add(scaled(c.xy, direction.zw), scaled(c.zw, direction.xy)));
}
