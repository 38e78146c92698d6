// What the shaders of the layer `fill` share. Their results are blended beneath the finished drawing.
#include "fill.h"
#include "interface.h"

layout(push_constant) uniform Push {
    FillConstants fill;
};
layout(binding = binding_items) readonly buffer Tile {
    uint cells[fill_cell_slots];
    FillSample samples[];
};

// This is false if all of the tile's paint has arrived. Only a quarter of each sample is then read.
layout(constant_id = 1) const bool is_arriving = true;

// As much of the paint as has arrived by now.
vec4 arrived(vec4 early, float early_time, vec4 late, float late_time) {
    return mix(early * fill_share(fill.time, early_time), late, fill_share(fill.time, late_time)) * fill.opacity;
}

vec4 arrived_at(uint index) {
    if (!is_arriving) return unpackUnorm4x8(samples[index].late_colour) * fill.opacity;
    FillSample paint = samples[index];
    return arrived(unpackUnorm4x8(paint.early_colour), paint.early_time, unpackUnorm4x8(paint.late_colour),
                   paint.late_time);
}

// The sample of a detailed cell that is nearest to a position. Both are in samples from the cell's top left corner.
vec2 nearest_sample(vec2 in_cell) {
    return clamp(floor(in_cell + 0.5), 0, fill_cell_step);
}

uint index_in_cell(vec2 nearest) {
    return (uint(nearest.y) + fill_cell_margin) * fill_cell_samples + uint(nearest.x) + fill_cell_margin;
}
