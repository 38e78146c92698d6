#version 450
// The second level of culling, which lists the circles, links and arrowheads that can be seen. src/stages/cull.cpp is
// its CPU twin.
//
// A workgroup takes one block from a bin that cull_blocks.comp has filled, and an invocation takes one term. A scan in
// shared memory gives each term's position in fixed point. Circles that are too small or out of view are then dropped,
// short links are merged, and the rest are appended to the lists. The shader also adds up what drawing them will cost.
#define WORKGROUP_IS_BLOCK
#include "culling.glsl"

layout(binding = binding_discs) writeonly buffer Discs {
    Disc discs[];
};
layout(binding = binding_rings) writeonly buffer Rings {
    Ring rings[];
};
layout(binding = binding_heads) writeonly buffer Heads {
    Link heads[];
};

// A vector whose squared length is under this counts as zero, because dividing by it could overflow.
const float negligible_square = 1e-30;
// The scan adds up runs of this many terms, and then the runs.
const uint run_length = 8;

shared uvec4 vectors[block_size];
shared uvec4 run_sums[block_size / run_length];
shared vec2 joints[block_size];      // The start of each term's link.
shared uint kept_joints[block_size]; // For each joint, the last one up to it that merging has kept.
shared uint terms_in_view;
shared uint splatting_cost;
shared uint drawing_cost;

// One term at the present time.
struct Term {
    uint number; // Its index in the buffers of terms.
    uint index;  // Its index in its curve.
    uint count;  // The number of terms that are drawn of its curve.
    uvec4 start; // Its circle's centre, relative to the camera, in fixed point.
    uvec4 vector;
    vec2 centre; // These three are in pixels.
    vec2 end;
    float radius;
};

float pixels_per_unit() {
    return chain.scale / extent;
}
float view_radius() {
    return length(chain.half_view);
}
vec2 direction(vec2 v) {
    return dot(v, v) > negligible_square ? normalize(v) : vec2(1, 0);
}
// A giant term may be 10^12 pixels wide, so its distance from the view is computed from exact products. With a
// remainder, the camera is so far away that a term in view cannot be much larger than the view.
bool is_giant(Term term) {
    return term.radius > longest_whole_link && chain.remainder == vec2(0);
}

// Returns the sum of the vectors of all earlier invocations. Every invocation must call this.
uvec4 sum_before(uvec4 vector) {
    uint i = gl_LocalInvocationID.x;
    vectors[i] = vector;
    barrier();
    uvec4 sum = uvec4(0);
    for (uint j = i - i % run_length; j < i; ++j) sum = add(sum, vectors[j]);
    if (i % run_length == run_length - 1) run_sums[i / run_length] = add(sum, vector);
    barrier();
    for (uint run = 0; run < i / run_length; ++run) sum = add(sum, run_sums[run]);
    return sum;
}

// Every invocation must call this. Those beyond the block's end get a term of no length.
Term place_term(uint block_index, Block block) {
    uint i = gl_LocalInvocationID.x;
    Term term;
    term.number = block.first + i;
    term.index = term.number - block.curve_first_term;
    term.count = block.curve_end_term - block.curve_first_term;
    term.vector = uvec4(0);
    if (i < count_of(block))
        term.vector =
            is_precise(block) ? precise_term_vector(term.number) : to_fixed(term_vector(term.number) * extent);
    term.start = add(subtract(block_start(block_index, block), chain.camera), sum_before(term.vector));
    term.centre = to_view(term.start);
    term.end = to_view(add(term.start, term.vector));
    term.radius = length(to_float(term.vector)) * pixels_per_unit();
    return term;
}

// Merges links by skipping each joint that is within link_merge_distance of the last one kept. Each choice depends on
// the one before, so one invocation makes them all.
void merge_links(uint count) {
    uint kept = 0;
    vec2 kept_joint = joints[0];
    for (uint i = 1; i < count; ++i) {
        vec2 joint = joints[i];
        vec2 step = joint - kept_joint;
        bool keeps = dot(step, step) > link_merge_distance * link_merge_distance;
        kept = keeps ? i : kept;
        kept_joint = keeps ? joint : kept_joint;
        kept_joints[i] = kept;
    }
}

// `is_small` is true for discs and dashes, which may be splatted.
void add_cost(float cost, bool is_small) {
    // With this limit, the sum over a workgroup's items fits in a word.
    const float most_for_item = float(1 << 24);
    uint pixels = uint(min(cost, most_for_item));
    if (is_small && chain.slice_counts[bin_small] > 0)
        atomicAdd(splatting_cost, pixels);
    else
        atomicAdd(drawing_cost, pixels);
}

// Adds the workgroup's costs to those of its bin. An addition that wraps round carries into the high word.
void report_costs() {
    if (splatting_cost > 0 && atomicAdd(bins[chain.bin].splatting_cost.x, splatting_cost) > ~splatting_cost)
        atomicAdd(bins[chain.bin].splatting_cost.y, 1);
    if (drawing_cost > 0 && atomicAdd(bins[chain.bin].drawing_cost.x, drawing_cost) > ~drawing_cost)
        atomicAdd(bins[chain.bin].drawing_cost.y, 1);
}

// Each of the next three functions makes one item of a term, and takes a slot for it if it can be seen.

// A disc uses only the ring's radius and colour.
Slot cull_circle(Term term, uint depth, out Ring ring) {
    bool highlighted = term.number == chain.highlighted;
    float radius = highlighted ? max(term.radius, smallest_highlight) : term.radius;
    if (has(chain_culls) && (radius < smallest_circle || !in_view(term.centre, radius * radius_margin))) return no_slot;

    float gap = length(term.centre) - radius;
    if (is_giant(term))
        gap = exact_dot(subtract(term.start, term.vector), add(term.start, term.vector)) /
              (length(to_float(term.start)) + length(to_float(term.vector))) * pixels_per_unit();
    bool is_disc = radius <= chain.largest_disc;
    if (!is_disc && abs(gap) >= view_radius()) return no_slot;

    uint term_colour = has(chain_has_colours) ? colours[term.number] : 0;
    float crowd = crowd_opacity(term.index, term.count, radius);
    uint colour = circle_colour(palette(), circle_tint(palette(), depth), term_colour, crowd);
    ring = Ring(direction(-term.centre), gap, radius, highlighted ? chain.highlight_colour : colour, 0);
    add_cost(is_disc ? square_cost(2 * radius, chain.line_width) : ring_cost(radius, chain.line_width, view_radius()),
             is_disc);
    return take_slot(is_disc ? draw_discs : draw_rings);
}

// This is the link that ends where the term does. It also replaces the links that were merged into it.
Slot cull_link(Term term, uint tint, bool is_last, out Link link) {
    uint i = gl_LocalInvocationID.x;
    vec2 from = joints[kept_joints[i]];
    vec2 to = term.end;
    bool is_kept = is_last ? crosses_cells(from, to) : kept_joints[i + 1] == i + 1;
    vec2 size = abs(to - from);
    if (!is_kept || !near_view((from + to) / 2, max(size.x, size.y) / 2 * radius_margin)) return no_slot;

    float span = length(size);
    if (is_giant(term)) {
        // Only the part near the view is kept. `side` is the signed distance of the link's line from the middle.
        uvec4 end = add(term.start, term.vector);
        float side = exact_dot(term.start, uvec4(end.zw, negate(end.xy))) / length(to_float(term.vector));
        side *= pixels_per_unit();
        vec2 along = direction(to_float(term.vector));
        vec2 ends = clamp(vec2(dot(from, along), dot(to, along)), -view_radius(), view_radius());
        if (abs(side) >= view_radius() || ends.x == ends.y) return no_slot;
        vec2 foot = vec2(along.y, -along.x) * side;
        from = foot + along * ends.x;
        to = foot + along * ends.y;
    }
    link = Link(from, to, link_colour(palette(), tint, crowd_opacity(term.index, term.count, span)), 0);
    bool is_dash = span <= chain.longest_dash;
    add_cost(is_dash ? square_cost(span, chain.line_width) : line_cost(min(span, 2 * view_radius()), chain.line_width),
             is_dash);
    return take_link_slot(span);
}

Slot cull_head(Term term, uint tint, out Link head) {
    float size = head_length(term.radius, chain.largest_head);
    float opacity = head_opacity(term.radius, crowd_opacity(term.index, term.count, term.radius));
    if (opacity <= 0 || !in_view(term.end, size)) return no_slot;
    head = Link(term.end - size * direction(to_float(term.vector)), term.end, head_colour(tint, opacity), 0);
    add_cost(line_cost(size, size), false);
    return take_slot(draw_heads);
}

void main() {
    // A slice takes blocks at even steps through the bin. Neighbours cost about the same, so all slices do.
    uint place = gl_WorkGroupID.x * chain.slice_counts[chain.bin] + chain.slice;
    if (place >= bins[chain.bin].walk.items) return;
    uint block_index = visible_blocks[bin_address(chain.bin, place, chain.block_count)];
    Block block = blocks[block_index];
    uint i = gl_LocalInvocationID.x;
    begin_lists();
    if (i == 0) {
        terms_in_view = 0;
        splatting_cost = 0;
        drawing_cost = 0;
    }

    Term term = place_term(block_index, block);
    joints[i] = term.centre;
    kept_joints[i] = i;
    // This margin also holds the term's arrowhead.
    if (near_view(term.centre, 1.25 * term.radius)) atomicAdd(terms_in_view, 1);
    barrier();
    if (terms_in_view == 0) return;
    if (i == 0 && has(chain_culls) && has(chain_wants_links)) merge_links(count_of(block));
    barrier();

    Ring ring;
    Link link;
    Link head;
    Slot circle_slot = no_slot;
    Slot link_slot = no_slot;
    Slot head_slot = no_slot;
    if (i < count_of(block)) {
        uint depth = term_depth(term.index, term.count);
        uint tint = link_tint(palette(), depth);
        if (has(chain_wants_circles)) circle_slot = cull_circle(term, depth, ring);
        if (has(chain_wants_links)) link_slot = cull_link(term, tint, i + 1 == count_of(block), link);
        if (has(chain_wants_heads)) head_slot = cull_head(term, tint, head);
    }
    barrier();

    reserve_slots();
    if (i == 0) report_costs();
    barrier();

    if (circle_slot.taken && circle_slot.list == draw_discs)
        discs[index_of(circle_slot)] = Disc(term.centre, ring.radius, ring.colour);
    if (circle_slot.taken && circle_slot.list == draw_rings) rings[index_of(circle_slot)] = ring;
    write_link(link_slot, link);
    if (head_slot.taken) heads[index_of(head_slot)] = head;
}
