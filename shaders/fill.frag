#version 450
// Shades a detailed cell of the fill, by mixing the four nearest samples.
#include "fill.glsl"

layout(location = 0) in vec2 in_cell;
layout(location = 1) flat in uint first_sample;
layout(location = 0) out vec4 result;

void main() {
    vec2 top_left = clamp(floor(in_cell), 0, fill_cell_step - 1);
    vec2 share = clamp(in_cell - top_left, 0, 1);
    uint above = first_sample + uint(top_left.y) * fill_cell_samples + uint(top_left.x);
    uint below = above + fill_cell_samples;
    result = mix(mix(arrived_at(above), arrived_at(above + 1), share.x),
                 mix(arrived_at(below), arrived_at(below + 1), share.x), share.y);
}
