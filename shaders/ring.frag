#version 450
// Shades the outline of a large circle, accurately however far away its centre is.
#include "fragment.glsl"

layout(location = 2) flat in vec4 nearest_and_outward;
layout(location = 3) flat in float radius;

void main() {
    shade(ring_distance(gl_FragCoord.xy - nearest_and_outward.xy, nearest_and_outward.zw, radius));
}
