// Projects points in space onto the view.
//
// A point stays in fixed point until it has been moved to homogeneous coordinates around the middle of the view. Its
// floats are then as exact as the screen needs at any zoom, and whatever its depth is.
#extension GL_EXT_control_flow_attributes : require
#include "fixed3.glsl"
#include "space.h"

layout(binding = binding_space_projections) readonly buffer Projections {
    SpaceProjection projections[];
};

// A shader sets this before it calls the functions below.
uint projection_index;

// Each field is loaded where it is used. On NVIDIA's GPUs, a copy would take registers in every invocation.
SpaceProjection projection() {
    return projections[projection_index];
}

// The change in homogeneous coordinates along a vector, which is in steps of fixed point.
vec3 homogeneous_vector(vec3 vector) {
    return mat3(projection().along_x.xyz, projection().along_y.xyz, projection().along_z.xyz) * vector;
}

vec3 homogeneous(Fixed3 point) {
    float depth = projection().origin_depth + homogeneous_vector(to_float(point)).z;
    uvec4 sum = projection().exact_origin;
    // As a loop, this takes a third of the code and far fewer registers. The coordinates move up in each step.
    [[dont_unroll]] for (uint axis = 0; axis < 3; ++axis) {
        uvec4 factors = axis == 0 ? projection().exact_x : axis == 1 ? projection().exact_y : projection().exact_z;
        sum = add(sum, scaled_pair(point.xy.xy, factors));
        point.xy = uvec4(point.xy.zw, point.z);
    }
    return vec3(to_float(sum) * projection().exact_scale, depth);
}

float w_at(float depth) {
    return max(1 - depth * projection().perspective, projection().least_w);
}

SeenPoint seen(vec3 point) {
    // The homogeneous x and y assume that w has no lower limit.
    float excess = max(projection().least_w - (1 - point.z * projection().perspective), 0);
    float magnification = 1 / w_at(point.z);
    return SeenPoint((point.xy - projection().centre * excess) * magnification, point.z, magnification);
}
