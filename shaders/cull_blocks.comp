#version 450
// The first level of culling, with one invocation for each block.
//
// The scan has given the block's start, and the sum of its radii bounds all that it draws, so most blocks are rejected
// at once. A tiny block in view becomes a single link. The other blocks in view are put into two bins, for cull.comp to
// walk. This shader also writes each curve's tip.
#include "culling.glsl"

layout(binding = binding_summaries) readonly buffer Summaries {
    BlockSummary summaries[];
};
layout(binding = binding_tips) writeonly buffer Tips {
    vec2 tips[];
};

// This does for the bins what list_places does for the lists.
shared uint bin_places[bin_count];

// Reserves room in a bin, and makes its dispatch large enough for its longest slice.
void reserve_in_bin(uint bin) {
    uint count = bin_places[bin];
    if (count == 0) return;
    uint first = atomicAdd(bins[bin].walk.items, count);
    bin_places[bin] = first;
    uint slices = chain.slice_counts[bin];
    atomicMax(bins[bin].walk.x, (first + count + slices - 1) / slices);
    if (first == 0) {
        bins[bin].walk.y = 1;
        bins[bin].walk.z = 1;
    }
}

// A band has the colour of its first term, and is not dimmed. Any other block has the colour of its last term.
uint single_link_colour(Block block, float span) {
    uint index = block.first_term + count_of(block) - 1 - block.curve_first_term;
    uint count = block.curve_end_term - block.curve_first_term;
    float crowd = is_bands(block) ? 1 : crowd_opacity(index, count, span);
    return link_colour(palette(), link_tint(palette(), term_depth(index, count)), crowd);
}

void main() {
    uint lane = gl_LocalInvocationID.x;
    begin_lists();
    if (lane < bin_count) bin_places[lane] = 0;
    barrier();

    // Spare invocations take the empty block that ends the plan.
    uint last = chain.block_count - 1;
    uint index = min(gl_GlobalInvocationID.x, last);
    Block block = blocks[index];
    vec2 start = to_view(subtract(block_start(index, block), chain.camera));
    vec2 end = to_view(subtract(block_start(min(index + 1, last), block), chain.camera));
    if ((block.count_and_flags & block_ends_curve) != 0) tips[block.curve] = end;

    bool visible = count_of(block) > 0 && near_view(start, block.reach * chain.scale * radius_margin);
    Slot in_bin = no_slot;
    Slot link = no_slot;
    if (visible && needs_walking(block, chain)) {
        uint bin = summaries[index].largest_radius >= chain.large_radius ? bin_large : bin_small;
        in_bin = Slot(true, bin, atomicAdd(bin_places[bin], 1));
    } else if (visible && has(chain_wants_links) && crosses_cells(start, end)) {
        link = take_link_slot(distance(start, end));
    }
    barrier();

    reserve_slots();
    if (lane < bin_count) reserve_in_bin(lane);
    barrier();

    if (in_bin.taken)
        visible_blocks[bin_address(in_bin.list, bin_places[in_bin.list] + in_bin.offset, chain.block_count)] = index;
    if (link.taken) write_link(link, Link(start, end, single_link_colour(block, distance(start, end)), 0));
}
