// Reads curves that are on the device, and their trees of deviations. src/stages/curve_table.hpp describes both.
//
// In all functions, a curve has 2^bits leaves, and a time counts in units of 2^-time_bits periods.
#include "curves.h"

layout(constant_id = 4) const uint curve_kind = curve_is_spline;

layout(binding = binding_curve_points) readonly buffer ControlPoints {
    vec2 control_points[];
};
layout(binding = binding_curve_points) readonly buffer Segments {
    CurveSegment segments[];
};
layout(binding = binding_curve_deviations) buffer Deviations {
    float deviations[];
};

// The index wraps round, since the curve is periodic.
vec2 control_point(uint curve, uint bits, uint index) {
    return control_points[curve << bits | index & (1u << bits) - 1];
}

// The weights of a quintic B-spline's three control points on one side, nearest first. `u` runs from 0 at the far end
// of the leaf to 1 at its near end.
vec3 spline_weights(float u) {
    return vec3(26 + u * (50 + u * (20 + u * (-20 + u * (-20 + u * 10)))),
                1 + u * (5 + u * (10 + u * (10 + u * (5 - u * 5)))), u * u * u * u * u) /
           120;
}

vec2 spline_point(uint curve, uint bits, uint leaf, float u) {
    vec3 before = spline_weights(1 - u);
    vec3 after = spline_weights(u);
    // The weights add up to 1, so the points can be summed relative to one of them, which keeps the rounding small.
    vec2 base = control_point(curve, bits, leaf);
    vec2 offset = before.z * (control_point(curve, bits, leaf - 2) - base) +
                  before.y * (control_point(curve, bits, leaf - 1) - base) +
                  after.x * (control_point(curve, bits, leaf + 1) - base) +
                  after.y * (control_point(curve, bits, leaf + 2) - base) +
                  after.z * (control_point(curve, bits, leaf + 3) - base);
    return base + offset;
}

vec2 segment_point(uint leaf, float u) {
    CurveSegment segment = segments[leaf];
    // The end of the period is the start of one more segment, which has no successor.
    if (u == 0) return segment.from;
    vec2 chord = segments[leaf + 1].from - segment.from;
    if (segment.weight == 0) return segment.from + chord * u;
    float v = 1 - u;
    vec4 weights = vec4(v * v * v, 3 * v * v * u * segment.weight, 3 * v * u * u * segment.weight, u * u * u);
    return segment.from +
           (segment.first * weights.y + segment.second * weights.z + chord * weights.w) / dot(weights, vec4(1));
}

vec2 curve_point(uint curve, uint bits, uint time) {
    uint leaf_time = 1u << (time_bits - bits);
    uint leaf = time >> (time_bits - bits);
    float u = float(time & (leaf_time - 1)) / float(leaf_time);
    return curve_kind == curve_is_spline ? spline_point(curve, bits, leaf, u) : segment_point(leaf, u);
}

// Where the tree stores the interval from index / 2^level to (index + 1) / 2^level. `level` is at most `bits`.
uint tree_node(uint curve, uint bits, uint level, uint index) {
    return (curve << (bits + 1)) + (1u << level) + index;
}

// The deviation of that interval, at any level. Below the leaves, each level divides it by 4.
float curve_deviation(uint curve, uint bits, uint level, uint index) {
    uint below = max(level, bits) - bits;
    return ldexp(deviations[tree_node(curve, bits, level - below, index >> below)], -2 * int(below));
}
