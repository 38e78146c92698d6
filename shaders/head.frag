#version 450
// Shades an arrowhead. Its corners are as round as the ends of its link.
#include "fragment.glsl"

layout(location = 2) flat in vec4 point_and_step;

void main() {
    shade(head_distance(gl_FragCoord.xy - point_and_step.xy, point_and_step.zw));
}
