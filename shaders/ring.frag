#version 450
#include "fragment.glsl"

layout(location = 2) flat in vec4 nearest_and_outward;
layout(location = 3) flat in float radius;

void main() {
    vec2 offset = gl_FragCoord.xy - nearest_and_outward.xy;
    vec2 outward = nearest_and_outward.zw;
    // |p| - R as (|p|^2 - R^2) / (|p| + R), in which nothing large cancels.
    shade(abs(2 * radius * dot(offset, outward) + dot(offset, offset)) / (length(offset + radius * outward) + radius));
}
