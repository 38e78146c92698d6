#version 450
// Turns a cell into a pixel. cells.h describes a cell.
//
// A cell's strongest mark is shaded as fragment.glsl shades a line. Where many marks overlap, the pixel gets brighter
// with the logarithm of their density, and at last loses its hue.
#include "interface.h"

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
    // The strongest mark is taken out of the density, so that a single mark gets no brighter.
    float crowd = max(0, float(cells[at + tile_cells]) / unit_density - sqrt(intensity));
    float tone = log2(1 + crowd / faintest_density) / density_octaves;
    intensity = mix(intensity, 1, min(tone * tone, 1));
    ink = mix(ink, vec3(background.g > 0.5 ? 0 : 1), clamp((tone - first_paling) * paling_rate, 0, 1));
    result =
        on_background ? vec4(sqrt(mix(background * background, ink * ink, intensity)), 1) : vec4(ink, 1) * intensity;
}
