#version 450
// Shades a cell as fragment.glsl does a line, and brighter where it is crowded.
#include "interface.h"

layout(constant_id = 2) const bool on_ground = false;
layout(binding = binding_companions) readonly buffer Cells {
    uint cells[];
};

layout(location = 0) flat in uint first_cell;
layout(location = 1) flat in vec2 tile_corner;
layout(location = 2) flat in vec3 ground;
layout(location = 0) out vec4 result;

void main() {
    uvec2 place = min(uvec2(max(gl_FragCoord.xy - tile_corner, 0)), tile_side - 1);
    uint at = first_cell + cell_in_tile(place.x, place.y);
    uint cell = cells[at];
    float light = float(int(cell >> cell_colour_bits)) / full_cell;
    vec3 ink = vec3(ivec3(cell, cell >> 6, cell >> 12) & 63) / 63;
    // One mark alone adds nothing.
    float crowd = max(0, float(cells[at + tile_cells]) / unit_density - sqrt(light));
    float tone = log2(1 + crowd / faintest_density) / density_octaves;
    light = mix(light, 1, min(tone * tone, 1));
    ink = mix(ink, vec3(ground.g > 0.5 ? 0 : 1), clamp((tone - first_paling) * paling_rate, 0, 1));
    result = on_ground ? vec4(sqrt(mix(ground * ground, ink * ink, light)), 1) : vec4(ink, 1) * light;
}
