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

// As much of the paint as has arrived by now.
vec4 arrived(vec4 early, float early_time, vec4 late, float late_time) {
    return mix(early * fill_share(fill.time, early_time), late, fill_share(fill.time, late_time)) * fill.opacity;
}

vec4 arrived_at(uint index) {
    FillSample paint = samples[index];
    return arrived(unpackUnorm4x8(paint.early_colour), paint.early_time, unpackUnorm4x8(paint.late_colour),
                   paint.late_time);
}
