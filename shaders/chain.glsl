// The buffers of the chain's stages, and the terms as vectors at the present time.
#include "fixed.glsl"
#include "interface.h"
#include "rotor.glsl"

layout(local_size_x_id = 0) in;
layout(constant_id = 1) const bool interleaved = false;
layout(constant_id = 2) const bool any_precise = false;

layout(push_constant) uniform Push {
    ChainConstants pushed;
};
ChainConstants chain = pushed; // a copy, which a CPU device need not load again in every step of a loop

// The blocks' sums, then their tiles' totals.
layout(binding = 0) buffer Scans {
    uvec4 scans[];
};
layout(binding = 1) readonly buffer Blocks {
    Block blocks[];
};
layout(binding = 2) readonly buffer Frequencies {
    int frequencies[];
};
layout(binding = 3) readonly buffer Coarse {
    uvec2 coarse[];
}; // the phase's high word, and the radius
layout(binding = 4) readonly buffer Fine {
    uvec2 fine[];
}; // the phase's low word, and the radius's error
layout(binding = 5) readonly buffer Colours {
    uint colours[];
};
layout(binding = 6) readonly buffer Origins {
    uvec4 origins[];
};
layout(binding = 7) readonly buffer UnitCircle {
    uvec4 unit_circle[];
};
layout(binding = 8) buffer BandSums {
    vec2 band_sums[];
};
layout(binding = 15) buffer Draws {
    Draw draws[];
};

const float extent = float(1 << (fixed_bits - 32)) * 4294967296.0;
const float unit = float(1 << (unit_circle_bits - 32)) * 4294967296.0;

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

float radius_of(uint term) {
    return uintBitsToFloat(coarse[address(term)].y);
}

vec2 term_vector(uint term) {
    uvec2 polar = coarse[address(term)];
    return uintBitsToFloat(polar.y) * rotor(turn_of(frequencies[address(term)]).y + polar.x);
}

vec2 element_vector(Block block, uint i) {
    if (is_bands(block)) return band_sums[block.first + i];
    return term_vector(block.first + i);
}

uvec2 scaled(uvec2 value, uvec2 factor) {
    uvec4 wide = product(value, factor);
    // Rounded, since millions of truncations would add up to pixels.
    uint half_bit = wide.y >> (unit_circle_bits - 33) & 1;
    return add((wide.yz >> (unit_circle_bits - 32)) | (wide.zw << (64 - unit_circle_bits)), uvec2(half_bit, 0));
}

// The term to about 48 bits: a tabulated rotation, and the small one that is left.
uvec4 precise_term_vector(uint term) {
    const uint rest_bits = 32 - unit_circle_index_bits;
    const uvec2 half_pi = uvec2(0x10B4611Au, 0x6487ED51u);
    uvec2 high = coarse[address(term)];
    uvec2 low = fine[address(term)];
    uvec2 turn = add(turn_of(frequencies[address(term)]), uvec2(low.x, high.x));
    uint index = (turn.y + (1u << (rest_bits - 1))) >> rest_bits;
    uvec2 angle = scaled(uvec2(turn.x, turn.y - (index << rest_bits)), half_pi);

    uvec4 nearest = unit_circle[index];
    float x = to_float(angle) / unit;
    uvec4 first_order = uvec4(negate(scaled(nearest.zw, angle)), scaled(nearest.xy, angle));
    uvec4 higher_orders = to_fixed(times(to_float(nearest), vec2(-x * x / 2, -x * x * x / 6)));
    uvec4 direction = add(nearest, add(first_order, higher_orders));

    uvec2 radius = add(to_fixed(uintBitsToFloat(high.y) * extent), to_fixed(uintBitsToFloat(low.y) * extent));
    return uvec4(scaled(radius, direction.xy), scaled(radius, direction.zw));
}
