// Projects points in space onto the view.
//
// A point stays in fixed point until it has been moved to homogeneous coordinates around the middle of the view. Its
// floats are then as exact as the screen needs at any zoom, and whatever its depth is.
#include "fixed3.glsl"
#include "space.h"

layout(binding = binding_space_projections) readonly buffer Projections {
    SpaceProjection projections[];
};

// A shader sets this before it calls the functions below.
SpaceProjection projection;

// The change in homogeneous coordinates along a vector, which is in steps of fixed point.
vec3 homogeneous_vector(vec3 vector) {
    return mat3(projection.along_x.xyz, projection.along_y.xyz, projection.along_z.xyz) * vector;
}

vec3 homogeneous(Fixed3 point) {
    uvec4 sum = add(projection.exact_origin, scaled_pair(point.xy.xy, projection.exact_x));
    sum = add(sum, add(scaled_pair(point.xy.zw, projection.exact_y), scaled_pair(point.z, projection.exact_z)));
    return vec3(to_float(sum) * projection.exact_scale,
                projection.origin_depth + homogeneous_vector(to_float(point)).z);
}

float w_at(float depth) {
    return max(1 - depth * projection.perspective, projection.least_w);
}

SeenPoint seen(vec3 point) {
    // The homogeneous x and y assume that w has no lower limit.
    float excess = max(projection.least_w - (1 - point.z * projection.perspective), 0);
    float magnification = 1 / w_at(point.z);
    return SeenPoint((point.xy - projection.centre * excess) * magnification, point.z, magnification);
}
