#version 450
// Finds the sum of each block that is served by a band, with one invocation for each block.
//
// A band has two sides: its positive and its negative frequencies. Each side was shifted to frequency 0 and tabulated
// by an oversampled inverse FFT. This shader interpolates that table, and then rotates the result to undo the shift.
// The interpolation kernel is the "exponential of a semicircle" of Barnett, Magland and af Klinteberg (2019).
#extension GL_EXT_control_flow_attributes : require
#include "chain.glsl"

layout(binding = binding_sides) readonly buffer Sides {
    Side sides[];
};
layout(binding = binding_tables) readonly buffer Tables {
    uint tables[];
};

vec2 side_sum(Side side) {
    uint bits = side.bits_and_stride & 0xFF;
    // The high bits of the time choose an entry of the table, and the other bits give the way to the next entry.
    uint before = chain.time.y >> (32 - bits);
    float fraction = float(chain.time.y << bits | chain.time.x >> (32 - bits)) / one_high_word;
    vec2 sum = vec2(0);
    [[unroll]] for (int tap = 1 - band_taps / 2; tap <= band_taps / 2; ++tap) {
        float z = (float(tap) - fraction) / (band_taps / 2);
        uint wrapped = (before + uint(tap)) & ((1u << bits) - 1);
        uint stride = side.bits_and_stride >> 8;
        uint entry = tables[side.table + wrapped * stride];
        sum += unpackSnorm2x16(entry) * exp(band_kernel_shape * (sqrt(max(0, 1 - z * z)) - 1));
    }
    return times(sum * side.amplitude, rotor(turn_of(side.frequency).y));
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= chain.block_count || !is_bands(blocks[index])) return;
    uint band = blocks[index].first;
    scans[index] = to_fixed((side_sum(sides[2 * band]) + side_sum(sides[2 * band + 1])) * extent);
}
