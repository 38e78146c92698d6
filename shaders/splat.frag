#version 450
// Turns a cell into a pixel. cells.h describes a cell.
#include "interface.h"
#include "shading.glsl"

layout(constant_id = 2) const bool on_background = false;
layout(binding = binding_companions) readonly buffer Cells {
    uint cells[];
};

layout(location = 0) flat in uint first_cell;
layout(location = 1) flat in vec2 tile_corner;
layout(location = 2) flat in vec3 background;
layout(location = 0) out vec4 result;

void main() {
    uvec2 in_tile = min(uvec2(max(gl_FragCoord.xy - tile_corner, 0)), tile_side - 1);
    uint at = first_cell + cell_in_tile(in_tile.x, in_tile.y);
    uint cell = cells[at];
    float intensity = float(int(cell >> cell_colour_bits)) / full_cell;
    vec3 ink = vec3(ivec3(cell, cell >> 6, cell >> 12) & 63) / 63;
    vec4 mark = crowded_mark(vec4(ink, intensity), float(cells[at + tile_cells]) / unit_density, background);
    result = on_background ? vec4(mix_light(background, mark.rgb, mark.a), 1) : vec4(mark.rgb, 1) * mark.a;
}
