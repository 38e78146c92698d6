#version 450
// Shades a detailed cell of the fill whose samples lie on the centres of pixels.
#include "fill.glsl"

layout(location = 0) in vec2 in_cell;
layout(location = 1) flat in uint first_sample;
layout(location = 0) out vec4 result;

void main() {
    result = arrived_at(first_sample + index_in_cell(nearest_sample(in_cell)));
}
