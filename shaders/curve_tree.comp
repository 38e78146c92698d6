#version 450
// Writes one level of the curves' trees of deviations. The host dispatches it for each level, from the leaves up.
//
// The chords of two children are furthest from their parent's chord where they meet. So that distance, plus the larger
// deviation of the two children, is a deviation for the parent.
#include "curve.glsl"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    TreeConstants tree;
};

// Over a time h, a curve stays within h^2 / 8 times its largest acceleration of its chord. Within a leaf, a quintic
// B-spline's acceleration is a weighted mean of four second differences of its control points.
float spline_leaf_deviation(uint curve, uint leaf) {
    vec2 point = control_point(curve, tree.bits, leaf - 1);
    vec2 difference = point - control_point(curve, tree.bits, leaf - 2);
    float largest = 0;
    for (uint i = 0; i < 4; ++i) {
        vec2 next = control_point(curve, tree.bits, leaf + i);
        largest = max(largest, distance(next - point, difference));
        difference = next - point;
        point = next;
    }
    return largest / 8;
}

float parent_deviation(uint curve, uint index) {
    uint half_time = 1u << (time_bits - tree.level - 1);
    uint middle = (2 * index + 1) * half_time;
    vec2 joint = curve_point(curve, tree.bits, middle);
    vec2 to_start = curve_point(curve, tree.bits, middle - half_time) - joint;
    vec2 to_end = curve_point(curve, tree.bits, middle + half_time) - joint;
    uint child = tree_node(curve, tree.bits, tree.level + 1, 2 * index);
    return length(to_start + to_end) / 2 + max(deviations[child], deviations[child + 1]);
}

float deviation_of(uint curve, uint index) {
    if (tree.level < tree.bits) return parent_deviation(curve, index);
    return curve_kind == curve_is_spline ? spline_leaf_deviation(curve, index) : segments[index].bow;
}

void main() {
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint node = gl_GlobalInvocationID.x; node < tree.curves << tree.level; node += stride) {
        uint curve = node >> tree.level;
        uint index = node - (curve << tree.level);
        deviations[tree_node(curve, tree.bits, tree.level, index)] = deviation_of(curve, index);
    }
}
