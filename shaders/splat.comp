#version 450
// Draws small circles and links into cells, which splat.frag then shades. cells.h describes a cell.
//
// Each invocation takes one item and visits every pixel of its bounding box. It combines the item with each cell by an
// atomic maximum and an atomic sum of integers, so the result does not depend on the order of the invocations. It also
// lists the tiles that it touched, so that the others need not be shaded or cleared.
#include "chain_stages.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    SplatConstants splat;
};
layout(binding = binding_discs) readonly buffer Discs {
    Disc discs[];
};
layout(binding = binding_links) readonly buffer Links {
    Link links[];
};
layout(binding = binding_draws) readonly buffer Draws {
    Draw draws[];
};
layout(binding = binding_cells) buffer Cells {
    uint cells[];
};
layout(binding = binding_tiles) writeonly buffer Tiles {
    uint tiles[];
};
layout(binding = binding_tile_marks) buffer TileMarks {
    uint tile_marks[];
};
layout(binding = binding_touched_tiles) buffer Touched {
    TouchedTiles touched;
};

// Appends a tile to the list, unless it is there already, and makes the indirect commands cover it.
void touch(uint tile) {
    // Most tiles have been marked long before, and the plain read then saves an atomic operation.
    if (tile_marks[tile] != 0 || atomicExchange(tile_marks[tile], 1) != 0) return;
    uint count = atomicAdd(touched.clearing.items, 1) + 1;
    tiles[count - 1] = tile + 1;
    atomicMax(touched.shading.index_count, 6 * min(count, quads_in_batch));
    atomicMax(touched.shading.instance_count, (count + quads_in_batch - 1) / quads_in_batch);
    atomicMax(touched.clearing.x, min(count, max_looping_groups));
    if (count == 1) {
        touched.clearing.y = 1;
        touched.clearing.z = 1;
    }
}

// Converts to pixels from the viewport's top left corner, with y down.
vec2 in_viewport(vec2 point) {
    return vec2(splat.size) / 2 + vec2(point.x, -point.y);
}

// Draws the points that are `radius` away from a segment. That is a circle if the segment has no length, and the
// segment itself if the radius is 0.
void stamp(vec2 from, vec2 to, float radius, uint colour, float opacity) {
    uint ink = (colour & rgb_mask) != 0 ? colour : splat.ink;
    opacity *= splat.opacity * float(alpha_of(colour)) / 255;
    float strength = cell_strength(opacity, luma_of(ink), splat.background_luma);
    float weight = splat.density * opacity * density_weight(radius + distance(from, to), splat.reach);
    // Without culling, an item may be too far away for an integer.
    ivec2 first = ivec2(clamp(ceil(min(from, to) - radius - splat.reach - 0.5), vec2(0), vec2(splat.size)));
    ivec2 last = ivec2(clamp(floor(max(from, to) + radius + splat.reach - 0.5), vec2(-1), vec2(splat.size) - 1));
    if (any(greaterThan(first, last))) return;

    uint tiles_across = (splat.size.x + tile_side - 1) / tile_side;
    vec2 step = to - from;
    vec2 gradient = step / max(dot(step, step), 1e-12);
    for (uint y = first.y; y <= last.y; ++y)
        for (uint x = first.x; x <= last.x; ++x) {
            vec2 offset = vec2(x, y) + 0.5 - from;
            float distance_to_shape = abs(distance(offset, step * clamp(dot(offset, gradient), 0, 1)) - radius);
            float coverage = clamp(splat.reach - distance_to_shape, 0, 1);
            uint intensity = uint(strength * coverage);
            uint density = uint(weight * coverage + 0.5);
            uint cell = (y / tile_side * tiles_across + x / tile_side) * tile_words +
                        cell_in_tile(x % tile_side, y % tile_side);
            if (intensity > 0) atomicMax(cells[cell], intensity << cell_colour_bits | cell_colour(ink));
            if (density > 0) atomicAdd(cells[cell + tile_cells], density);
        }
    for (uint y = first.y / tile_side; y <= last.y / tile_side; ++y)
        for (uint x = first.x / tile_side; x <= last.x / tile_side; ++x) touch(y * tiles_across + x);
}

void splat_item(uint index) {
    if (splat.list == draw_discs) {
        Disc disc = discs[index];
        stamp(in_viewport(disc.centre), in_viewport(disc.centre), disc.radius, disc.colour,
              circle_opacity(disc.radius));
    } else {
        Link link = links[draws[draw_dashes].first_index + index];
        stamp(in_viewport(link.from), in_viewport(link.to), 0, link.colour, 1);
    }
}

void main() {
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint index = gl_GlobalInvocationID.x; index < draws[splat.list].items; index += stride) splat_item(index);
}
