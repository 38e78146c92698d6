// 64-bit integers, built from 32-bit ones so that no device needs shaderInt64.
//
// A number is a uvec2 in two's complement, with the low word first. A point is a uvec4 that holds x and then y. Sums
// are exact, so neither the order of a scan nor the device changes a result.
//
// The conversions and products have no branches. They are inlined many times, and SwiftShader compiles branches slowly.
#ifndef EPICYCLES_FIXED_GLSL
#define EPICYCLES_FIXED_GLSL

#include "interface.h"

const float one_high_word = 4294967296.0; // 2^32.
const float two_to_the_64 = 18446744073709551616.0;

// One extent, and the unit circle's radius, as fixed-point numbers.
const float extent = float(1 << (fixed_bits - 32)) * one_high_word;
const float unit = float(1 << (unit_circle_bits - 32)) * one_high_word;

uvec2 add(uvec2 a, uvec2 b) {
    uint carry;
    uint low = uaddCarry(a.x, b.x, carry);
    return uvec2(low, a.y + b.y + carry);
}

uvec2 subtract(uvec2 a, uvec2 b) {
    return uvec2(a.x - b.x, a.y - b.y - uint(a.x < b.x));
}
uvec4 add(uvec4 a, uvec4 b) {
    return uvec4(add(a.xy, b.xy), add(a.zw, b.zw));
}
uvec4 subtract(uvec4 a, uvec4 b) {
    return uvec4(subtract(a.xy, b.xy), subtract(a.zw, b.zw));
}
uvec2 negate(uvec2 a) {
    return subtract(uvec2(0), a);
}
bool negative(uvec2 a) {
    return int(a.y) < 0;
}

// Compares two numbers as unsigned.
bool less(uvec2 a, uvec2 b) {
    return a.y < b.y || (a.y == b.y && a.x < b.x);
}

float unsigned_float(uvec2 a) {
    return float(a.y) * one_high_word + float(a.x);
}
float to_float(uvec2 a) {
    float magnitude = unsigned_float(mix(a, negate(a), bvec2(negative(a))));
    return mix(magnitude, -magnitude, negative(a));
}
vec2 to_float(uvec4 a) {
    return vec2(to_float(a.xy), to_float(a.zw));
}

uvec2 to_fixed(float value) {
    float words = abs(value) * (1.0 / one_high_word);
    uvec2 magnitude = uvec2(fract(words) * one_high_word, words);
    return mix(magnitude, negate(magnitude), bvec2(value < 0));
}

uvec4 to_fixed(vec2 value) {
    return uvec4(to_fixed(value.x), to_fixed(value.y));
}

uvec2 product(uint a, uint b) {
    uvec2 result;
    umulExtended(a, b, result.y, result.x);
    return result;
}

// All 128 bits of a signed product.
uvec4 product(uvec2 a, uvec2 b) {
    uvec2 low = product(a.x, b.x);
    uvec2 first = add(product(a.y, b.x), uvec2(low.y, 0));
    uvec2 second = add(product(a.x, b.y), uvec2(first.x, 0));
    uvec2 high = add(add(product(a.y, b.y), uvec2(first.y, 0)), uvec2(second.y, 0));
    high = subtract(high, add(b * uint(negative(a)), a * uint(negative(b))));
    return uvec4(low.x, second.x, high);
}

// Multiplies two signed numbers. `factor` has unit_circle_bits bits after the binary point.
uvec2 scaled(uvec2 value, uvec2 factor) {
    uvec4 wide = product(value, factor);
    // The result is rounded, since millions of truncations would add up to pixels.
    uint half_bit = wide.y >> (unit_circle_bits - 33) & 1;
    return add((wide.yz >> (unit_circle_bits - 32)) | (wide.zw << (64 - unit_circle_bits)), uvec2(half_bit, 0));
}

// The dot product of two points. It is rounded only after its two products have been added, so they can cancel exactly.
float exact_dot(uvec4 a, uvec4 b) {
    uvec4 x = product(a.xy, b.xy);
    uvec4 sum = add(x, product(a.zw, b.zw));
    sum.zw = add(sum.zw, uvec2(less(sum.xy, x.xy), 0));
    bool below_zero = negative(sum.zw);
    if (below_zero) sum = ~sum;
    float magnitude = unsigned_float(sum.zw) * two_to_the_64 + unsigned_float(sum.xy);
    return below_zero ? -magnitude : magnitude;
}

#endif
