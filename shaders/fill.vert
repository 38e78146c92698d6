#version 450
// Places the detailed cells of a tile of the fill.
#include "fill_cell.glsl"

layout(location = 0) out vec2 in_cell; // The position in samples, from the cell's top left corner.
layout(location = 1) flat out uint first_sample;

void main() {
    in_cell = vec2(cell_corner() * fill_cell_step);
    first_sample = first_fill_sample(cell_index(), fill.detailed);
    gl_Position = cell_corner_position();
}
