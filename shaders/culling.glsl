// What the two levels of culling share: the view, and the lists of links. Positions are in pixels from the middle of
// the view.
//
// A workgroup appends to the lists in three steps, with barriers between them. Each invocation counts its item in
// shared memory. One atomic addition for each list then reserves room for the whole workgroup. Last, the items are
// written. The order of the lists varies from run to run. The picture does not, because blending takes a maximum or a
// minimum, and splatting uses integers.
#include "chain.glsl"

// Long links fill this buffer from the front, and dashes fill it from the back.
layout(binding = binding_links) writeonly buffer Links {
    Link links[];
};
layout(binding = binding_draws) buffer Draws {
    Draw draws[];
};
layout(binding = binding_visible_blocks) buffer VisibleBlocks {
    uint visible_blocks[];
};
layout(binding = binding_bins) buffer Bins {
    Bin bins[];
};

// For each list, this is first the number of the workgroup's items, and then the index of the first of them.
shared uint list_places[draw_count];

// The place of an item among those of its workgroup.
struct Slot {
    bool taken;
    uint list;
    uint offset;
};
const Slot no_slot = Slot(false, 0, 0);

void begin_lists() {
    if (gl_LocalInvocationID.x < draw_count) list_places[gl_LocalInvocationID.x] = 0;
}
Slot take_slot(uint list) {
    return Slot(true, list, atomicAdd(list_places[list], 1));
}
void reserve_slots() {
    uint list = gl_LocalInvocationID.x;
    if (list < draw_count && list_places[list] > 0)
        list_places[list] = atomicAdd(draws[list].appended, list_places[list]);
}
uint index_of(Slot slot) {
    return list_places[slot.list] + slot.offset;
}

Slot take_link_slot(float span) {
    return take_slot(span <= chain.longest_dash ? draw_dashes : draw_links);
}
void write_link(Slot slot, Link link) {
    if (slot.taken) links[slot.list == draw_dashes ? chain.link_capacity - 1 - index_of(slot) : index_of(slot)] = link;
}

bool has(uint flag) {
    return (chain.flags & flag) != 0;
}
ChainPalette palette() {
    return ChainPalette(has(chain_tints_circles), has(chain_tints_links), has(chain_on_paper), chain.link_ink);
}

// Converts a fixed-point offset from the camera to pixels from the middle of the view.
vec2 to_view(uvec4 from_camera) {
    return to_float(from_camera) * (chain.scale / extent) + chain.remainder;
}
bool in_view(vec2 point, float margin) {
    return all(lessThanEqual(abs(point), chain.half_view + margin));
}
// Like in_view(), but always true when culling is off.
bool near_view(vec2 point, float margin) {
    return in_view(point, margin) || !has(chain_culls);
}

// A block's last link may be very short. It is dropped if both its ends are in one cell of the grid that
// short_link_cells describes.
bool crosses_cells(vec2 from, vec2 to) {
    return floor(from * short_link_cells) != floor(to * short_link_cells);
}
