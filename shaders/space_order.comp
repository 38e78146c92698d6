#version 450
// The steps between the segments of lines in space and their drawing, apart from the sort.
//
// The first step joins neighbours, and fills the depth grid. The second makes the entries to sort: one for each
// segment, and after those one for each halo, in reverse. The third, after the sort, fills the indirect draws.
#include "radix_sort.h"
#include "space.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    SpaceOrderConstants pushed;
};

layout(binding = binding_space_slots) readonly buffer Slots {
    uint slots[];
};
layout(binding = binding_space_segments) buffer Segments {
    SpaceSegment segments[];
};
// See space_segments.glsl.
layout(binding = binding_space_joins) readonly buffer Joins {
    uvec2 joins[];
};
// For each cell, how far behind the greatest key its furthest segment is. An empty cell holds 0.
layout(binding = binding_space_grid) buffer Grid {
    uint grid[];
};
layout(binding = binding_space_state) buffer State {
    SpaceState state;
};
layout(binding = binding_space_order) writeonly buffer Order {
    SortEntry order[];
};
layout(binding = binding_space_draws) writeonly buffer Draws {
    Draw draws[];
};

// Other invocations write the cuts, so they are not read.
SpaceSegment without_cuts(uint index) {
    return SpaceSegment(segments[index].from, segments[index].to, vec2(0), vec2(0), segments[index].colour,
                        segments[index].width, segments[index].halo, segments[index].depth);
}

void join(uint index) {
    SpaceSegment segment = without_cuts(index);
    if (pushed.has_halos != 0 && segment.colour >> 24 > faint_line_alpha)
        atomicMax(grid[depth_grid_cell(segment, pushed.cells)], greatest_depth_key - depth_key(segment.depth));

    uint previous = joins[index].x;
    if (previous == index || joins[previous].y != joins[index].y) return;
    vec2 normal = joint_normal(without_cuts(previous), segment);
    segments[index].first_cut = normal;
    segments[previous].last_cut = normal;
}

bool has_any_behind(SpaceSegment segment, uint key) {
    uint corner = depth_grid_cell(segment, pushed.cells) - pushed.cells.x - 1;
    uint furthest = 0;
    for (uint y = 0; y < 3; ++y)
        for (uint x = 0; x < 3; ++x) furthest = max(furthest, grid[corner + y * pushed.cells.x + x]);
    return greatest_depth_key - furthest < key;
}

void make_keys(uint index, uint count) {
    SpaceSegment segment = segments[index];
    order[index] = SortEntry(depth_key(segment.depth), index);
    uint key = depth_key(segment.depth - halo_setback);
    bool has_halo = pushed.has_halos != 0 && segment.halo > 0 && has_any_behind(segment, key);
    order[2 * count - 1 - index] = SortEntry(has_halo ? key : dropped_sort_key, index | space_halo_bit);
}

// A draw takes whole batches of quads, so the last batch is filled up with entries that draw nothing.
void fill_draws(uint stride) {
    uint count = state.sorted_count;
    for (uint index = gl_GlobalInvocationID.x; index < quads_in_batch; index += stride)
        order[count + index] = SortEntry(dropped_sort_key, 0);
    for (uint index = gl_GlobalInvocationID.x; index < pushed.draw_count; index += stride) {
        uint entries = min(count - min(count, index * pushed.entries_in_draw), pushed.entries_in_draw);
        uint batches = (entries + quads_in_batch - 1) / quads_in_batch;
        draws[index] = Draw(6 * quads_in_batch, batches, 0, 0, 0, entries, 0, count);
    }
}

void main() {
    uint count = min(slots[pushed.total_slot], pushed.capacity);
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    if (pushed.step == space_joins) {
        for (uint index = gl_GlobalInvocationID.x; index < count; index += stride) join(index);
    } else if (pushed.step == space_makes_keys) {
        if (gl_GlobalInvocationID.x == 0) state.sort_count = 2 * count;
        for (uint index = gl_GlobalInvocationID.x; index < count; index += stride) make_keys(index, count);
    } else {
        fill_draws(stride);
    }
}
