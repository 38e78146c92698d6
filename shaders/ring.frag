#version 450
// Shades the outline of a large circle, accurately however far away its centre is.
#include "fragment.glsl"

layout(location = 2) flat in vec4 nearest_and_outward;
layout(location = 3) flat in float radius;

void main() {
    vec2 offset = gl_FragCoord.xy - nearest_and_outward.xy;
    vec2 outward = nearest_and_outward.zw;
    // The distance |p| - R is computed as (|p|^2 - R^2) / (|p| + R), so that no large numbers cancel.
    shade(abs(2 * radius * dot(offset, outward) + dot(offset, offset)) / (length(offset + radius * outward) + radius));
}
