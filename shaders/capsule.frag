#version 450
// Shades a line with round ends.
#include "fragment.glsl"
#include "segment.glsl"

layout(location = 2) flat in vec4 start_and_step;

void main() {
    shade(distance_to(start_and_step));
}
