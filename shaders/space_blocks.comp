#version 450
// Culls the blocks of chains in space, with one invocation for each block.
//
// A block that is under half a pixel across is at most one link, which is counted or written here, as the tips are. Any
// other block that may be in view is listed for space_chain.comp.
#include "space_chain.glsl"

layout(local_size_x_id = 0) in;

void add_tip(SpaceBlock block, uint index) {
    uint blocks_used = min((wanted_terms(block) + block_size - 1) / block_size, pushed.block_count - index);
    SeenPoint tip = seen(homogeneous(joint_after(block.chain, index, blocks_used)));
    uint slot = pushed.target.first_slot + block.chain;
    begin_item(slot);
    add_segment(tip, tip, tip_look(pushed.look), strand_of_marks);
    end_item(slot);
}

void add_tiny_block(SpaceBlock block, uint index, Fixed3 start, SeenPoint from) {
    Fixed3 end = joint_after(block.chain, index - block.place, block.place + 1);
    SeenPoint to = seen(homogeneous(end));
    float size = pixels_between(start, end);
    begin_item(links_slot(index));
    if (size > shortest_space_line && crosses_grid(from, to))
        add_segment(from, to, link_look(pushed.look, place_of(block, count_of(block) - 1), size), strand_of_links);
    end_item(links_slot(index));
    if (pushed.target.pass == space_counts && item.next > 0) atomicAdd(state.chain_segments, 1);
}

void list_block(uint index) {
    const uint most_groups = 32768;
    uint place = atomicAdd(state.listed_blocks, 1);
    listed[place] = index;
    if (place < most_groups) atomicMax(state.groups_x, place + 1);
}

void add_block(uint index) {
    SpaceBlock block = blocks[index];
    bool counts = pushed.target.pass == space_counts;
    if (counts) slots[circles_slot(index)] = 0;
    if (counts) slots[links_slot(index)] = 0;
    if (block.place == 0) add_tip(block, index);

    float reach = block.reach * projection().scale;
    bool is_tiny = reach <= shortest_space_link;
    if (count_of(block) == 0 || (!is_tiny && !counts)) return;
    Fixed3 start = joint_after(block.chain, index - block.place, block.place);
    SeenPoint from = seen(homogeneous(start));
    if (is_tiny)
        add_tiny_block(block, index, start, from);
    else if (may_reach_view(from, reach))
        list_block(index);
}

void main() {
    projection_index = pushed.target.projection;
    if (gl_GlobalInvocationID.x == 0) {
        state.groups_y = 1;
        state.groups_z = 1;
    }
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint index = gl_GlobalInvocationID.x; index < pushed.block_count; index += stride) add_block(index);
}
