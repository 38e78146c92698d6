#version 450
// Shades the outline of a small circle.
#include "fragment.glsl"

layout(location = 2) flat in vec3 circle;

void main() {
    shade(abs(distance(gl_FragCoord.xy, circle.xy) - circle.z));
}
