#version 450
// Shades a smooth cell of the fill.
#include "fill.glsl"

layout(location = 0) in vec4 early;
layout(location = 1) in vec4 late;
layout(location = 2) in vec2 times;
layout(location = 0) out vec4 result;

void main() {
    result = arrived(early, times.x, late, times.y);
}
