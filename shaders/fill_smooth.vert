#version 450
// Places the smooth cells of a tile of the fill. Each has a sample at each corner, which the rasteriser interpolates.
#include "fill_cell.glsl"

layout(location = 0) out vec4 early;
layout(location = 1) out vec4 late;
layout(location = 2) out vec2 times;

void main() {
    FillSample paint = samples[first_fill_sample(cell_index(), fill.detailed) + 2 * cell_corner().y + cell_corner().x];
    early = unpackUnorm4x8(paint.early_colour);
    late = unpackUnorm4x8(paint.late_colour);
    times = vec2(paint.early_time, paint.late_time);
    gl_Position = cell_corner_position();
}
