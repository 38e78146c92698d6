#version 450
// The sum of each band of small terms, in constant time, from its oversampled inverse FFT.
// The kernel is the "exponential of a semicircle" of Barnett, Magland and af Klinteberg (2019).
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
    uint before = chain.time.y >> (32 - bits);
    float fraction = float(chain.time.y << bits | chain.time.x >> (32 - bits)) / one_high_word;
    vec2 sum = vec2(0);
    [[unroll]] for (int tap = 1 - band_taps / 2; tap <= band_taps / 2; ++tap) {
        float z = (float(tap) - fraction) / (band_taps / 2);
        uint entry = tables[side.table + ((before + uint(tap)) & ((1u << bits) - 1)) * (side.bits_and_stride >> 8)];
        sum += unpackSnorm2x16(entry) * exp(band_kernel_shape * (sqrt(max(0, 1 - z * z)) - 1));
    }
    return times(sum * side.amplitude, rotor(turn_of(side.frequency).y));
}

void main() {
    uint band = gl_GlobalInvocationID.x;
    if (band < chain.band_count) band_sums[band] = side_sum(sides[2 * band]) + side_sum(sides[2 * band + 1]);
}
