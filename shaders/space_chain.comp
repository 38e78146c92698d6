#version 450
// Counts or writes the segments of the circles, links and arrowheads of the listed blocks.
//
// A workgroup takes one block. It first finds the block's joints, and which of its short links are merged. Then each
// invocation of its first half cuts one circle, and each of its second half one link. A block has one slot for all its
// circles and one for all its links, so the invocations count their segments again before they write them.
#include "space_chain.glsl"

#include "space_curves.glsl"

layout(local_size_x = space_chain_workgroup) in;

const uint no_link = ~0u;

shared Fixed3 joints[block_size + 1];
shared vec3 projected_joints[block_size + 1]; // These are in homogeneous coordinates.
shared uint link_starts[block_size];          // The joint from which a link leads to the end of each term.
shared uint counts[space_chain_workgroup];

uint thinning;
uint present_block; // The index of the block that the workgroup is cutting.

bool survives(SpaceBlock block, uint i) {
    return survives_thinning(place_of(block, i), thinning, pushed.room / pushed.chain_count);
}

// Replaces the terms' vectors in `joints` by their partial sums, and fills `link_starts`.
void link_up(SpaceBlock block, uint index) {
    Fixed3 joint = joint_after(block.chain, index - block.place, block.place);
    joints[0] = joint;
    uint count = count_of(block);
    uint start = 0;
    for (uint i = 0; i < count; ++i) {
        joint = add(joint, joints[i + 1]);
        joints[i + 1] = joint;
        bool is_long = survives(block, i) && pixels_between(joints[start], joint) > shortest_space_link;
        link_starts[i] = is_long || i == count - 1 ? start : no_link;
        if (is_long) start = i + 1;
    }
}

void find_joints(SpaceBlock block, uint index) {
    uint lane = gl_LocalInvocationID.x;
    uint count = count_of(block);
    if (lane < count) {
        if (is_precise(block))
            joints[lane + 1] = precise_link_vector(block, lane);
        else
            joints[lane + 1] = to_fixed(link_vector(block, lane));
    }
    barrier();
    if (lane == 0) link_up(block, index);
    barrier();
    if (lane <= count) projected_joints[lane] = homogeneous(joints[lane]);
    barrier();
}

// What one invocation draws.
struct Shape {
    Curve curve;
    LineLook look; // The curve is left out if this is invisible.
    LineLook head; // So is the arrowhead.
};

const Fixed3 nowhere = Fixed3(uvec4(0), uvec2(0));
const LineLook invisible = LineLook(0, 0, 0, 0);
const Shape no_shape = Shape(Curve(false, vec3(0), vec3(0), vec3(0), vec3(0), 0, 0), invisible, invisible);

Fixed3 exact_origin() {
    uint lane = gl_LocalInvocationID.x;
    return joints[lane < block_size ? lane : link_starts[lane - block_size]];
}

Axes exact_axes() {
    uint lane = gl_LocalInvocationID.x;
    if (lane < block_size) return axes_of(blocks[present_block], lane);
    return Axes(subtract(joints[lane - block_size + 1], exact_origin()), nowhere);
}

Shape circle_of(SpaceBlock block, uint i) {
    if (!is_visible(pushed.look.circle_ink) || !survives(block, i)) return no_shape;
    Axes axes = axes_of(block, i);
    vec2 radii = vec2(length(to_float(axes.a) * projection().scale), length(to_float(axes.b) * projection().scale));
    float radius = max(radii.x, radii.y);
    float bound = length(radii);
    if (radius <= smallest_circle || !may_reach_view(seen(projected_joints[i]), bound)) return no_shape;
    vec3 start = homogeneous(add(joints[i], axes.a));
    vec3 a = homogeneous_vector(to_float(axes.a));
    vec3 b = homogeneous_vector(to_float(axes.b));
    return Shape(Curve(true, start, start, a, b, tau * bound, ellipse_steps(bound)),
                 circle_look(pushed.look, place_of(block, i), radius), invisible);
}

Shape link_of(SpaceBlock block, uint i) {
    uint start = link_starts[i];
    if (start == no_link) return no_shape;
    vec3 from = projected_joints[start];
    vec3 to = projected_joints[i + 1];
    float size = pixels_between(joints[start], joints[i + 1]);
    bool matters = size > shortest_space_link || (size > shortest_space_line && crosses_grid(seen(from), seen(to)));
    if (!matters) return no_shape;
    vec3 along = homogeneous_vector(to_float(subtract(joints[i + 1], joints[start])));
    ChainPlace place = place_of(block, i);
    return Shape(Curve(false, from, to, along, vec3(0), size, 1), link_look(pushed.look, place, size),
                 head_look(pushed.look, place, size));
}

void add_shape(Shape shape) {
    Curve curve = shape.curve;
    if (is_visible(shape.look.colour))
        add_curve(curve, shape.look, curve.is_ellipse ? strand_of_circles : strand_of_links);
    if (is_visible(shape.head.colour))
        add_head(seen(curve.start), seen(curve.end), pushed.look.largest_head, shape.head);
}

// Follows the counting. It sets the slot, or else begins the writing of this invocation's part of it.
void share_counts(uint slot) {
    uint lane = gl_LocalInvocationID.x;
    uint own = item.next;
    counts[lane] = own;
    barrier();

    uint before = 0;
    for (uint other = lane - lane % block_size; other < lane; ++other) before += counts[other];
    bool is_last = lane % block_size == block_size - 1;
    if (pushed.target.pass == space_emits) {
        uint first = slots[slot] + before;
        begin_writing(first, is_last ? slots[slot + 1] : min(first + own, slots[slot + 1]));
    } else if (is_last) {
        slots[slot] = before + own;
        if (pushed.target.pass == space_counts) atomicAdd(state.chain_segments, before + own);
    }
}

void add_block(uint index) {
    SpaceBlock block = blocks[index];
    present_block = index;
    find_joints(block, index);

    uint lane = gl_LocalInvocationID.x;
    uint i = lane % block_size;
    bool cuts_circle = lane < block_size;
    uint slot = cuts_circle ? circles_slot(index) : links_slot(index);

    // The first walk counts, and the second writes. With two calls, the shader would be twice as large.
    uint walks = pushed.target.pass == space_emits ? 2 : 1;
    begin_counting();
    for (uint walk = 0; walk < walks; ++walk) {
        // The shape is made for each walk, so that its start need not stay in registers.
        bool has_work = i < count_of(block) && (walk == 0 || item.next < item.end);
        if (has_work) add_shape(cuts_circle ? circle_of(block, i) : link_of(block, i));
        if (walk == 0) share_counts(slot);
    }
    end_writing();
    // The walks read the joints, which the next block replaces.
    barrier();
}

void main() {
    projection_index = pushed.target.projection;
    thinning = pushed.target.pass == space_counts ? 1 : thinning_stride(state.chain_segments, pushed.room);
    if (pushed.target.pass == space_recounts && thinning == 1) return;
    for (uint place = gl_WorkGroupID.x; place < state.listed_blocks; place += gl_NumWorkGroups.x)
        add_block(listed[place]);
}
