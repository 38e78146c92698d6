// Points in space, in the 64-bit fixed point of fixed.glsl.
#include "fixed.glsl"

struct Fixed3 {
    uvec4 xy;
    uvec2 z;
};

Fixed3 add(Fixed3 a, Fixed3 b) {
    return Fixed3(add(a.xy, b.xy), add(a.z, b.z));
}
Fixed3 subtract(Fixed3 a, Fixed3 b) {
    return Fixed3(subtract(a.xy, b.xy), subtract(a.z, b.z));
}
vec3 to_float(Fixed3 a) {
    return vec3(to_float(a.xy), to_float(a.z));
}
Fixed3 to_fixed(vec3 value) {
    return Fixed3(to_fixed(value.xy), to_fixed(value.z));
}

// In these two, a factor has unit_circle_bits bits after the binary point.
uvec4 scaled_pair(uvec2 value, uvec4 factors) {
    return uvec4(scaled(value, factors.xy), scaled(value, factors.zw));
}
Fixed3 scaled(Fixed3 a, uvec2 factor) {
    return Fixed3(uvec4(scaled(a.xy.xy, factor), scaled(a.xy.zw, factor)), scaled(a.z, factor));
}
