#version 450
// Shades a detailed cell of the fill, by averaging its samples over a box around the pixel.
#include "fill.glsl"

layout(location = 0) in vec2 in_cell;
layout(location = 1) flat in uint first_sample;
layout(location = 0) out vec4 result;

// The weights of the sample before the nearest one, of that one, and of the one after it.
vec3 weights_at(float offset) {
    float side = fill_box_side(fill.spacing);
    float before = fill_neighbour_share(-offset, side);
    float after = fill_neighbour_share(offset, side);
    return vec3(before, 1 - before - after, after);
}

vec4 row_around(uint index, vec3 weights) {
    return weights.x * arrived_at(index - 1) + weights.y * arrived_at(index) + weights.z * arrived_at(index + 1);
}

void main() {
    vec2 nearest = nearest_sample(in_cell);
    uint index = first_sample + index_in_cell(nearest);
    vec3 across = weights_at(in_cell.x - nearest.x);
    vec3 down = weights_at(in_cell.y - nearest.y);
    result = down.x * row_around(index - fill_cell_samples, across) + down.y * row_around(index, across) +
             down.z * row_around(index + fill_cell_samples, across);
}
