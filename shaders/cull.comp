#version 450
// The second level of culling, which lists the circles, links and arrowheads that can be seen. src/stages/cull.cpp is
// its CPU twin.
//
// A workgroup takes one block from a bin that cull_blocks.comp has filled, and an invocation takes one term. A scan in
// shared memory gives each term's position in fixed point. Circles that are too small or out of view are then dropped,
// short links are merged, and the rest are appended to the lists. The shader also adds up what drawing them will cost.
//
// The order of the steps keeps few registers in use, so that a GPU can run many workgroups at once. All that needs
// fixed point comes first. An item is made only after it has its place in a list, so none is held across a barrier.
#extension GL_EXT_control_flow_attributes : require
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

// One term at the present time. Lengths are in pixels.
struct Term {
    vec2 centre;
    vec2 end;
    vec2 along; // The direction of its link.
    float radius;
    float gap;  // For a giant, how far the middle of the view is outside its circle.
    float side; // For a giant, the signed distance of its link's line from the middle of the view.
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

// Returns |start|^2 - |vector|^2 and the cross product of the two, for the vector that sum_before() has stored. The
// loop keeps a compiler from computing both at once, which would take a third more registers than the rest needs.
vec2 exact_products(uvec4 start) {
    vec2 products = vec2(0);
    [[dont_unroll]] for (uint which = 0; which < 2; ++which) {
        uvec4 vector = vectors[gl_LocalInvocationID.x];
        uvec4 first = which == 0 ? subtract(start, vector) : start;
        uvec4 second = which == 0 ? add(start, vector) : uvec4(vector.zw, negate(vector.xy));
        products = vec2(products.y, exact_dot(first, second));
    }
    return products;
}

// Every invocation must call this. Those beyond the block's end get a term of no length.
Term place_term(uint block_index, Block block) {
    uint i = gl_LocalInvocationID.x;
    uint number = block.first + i;
    uvec4 vector = uvec4(0);
    if (i < count_of(block))
        vector = is_precise(block) ? precise_term_vector(number) : to_fixed(term_vector(number) * extent);
    uvec4 start = sum_before(vector);
    start = add(start, subtract(block_start(block_index, block), chain.camera));

    Term term;
    term.radius = length(to_float(vector)) * pixels_per_unit();
    vec2 products = is_giant(term) ? exact_products(start) : vec2(0);
    vector = vectors[i]; // Loading it again frees its registers during the products.
    float size = length(to_float(vector));
    term.gap = products.x / (length(to_float(start)) + size) * pixels_per_unit();
    term.side = products.y / size * pixels_per_unit();
    term.centre = to_view(start);
    term.end = to_view(add(start, vector));
    term.along = direction(to_float(vector));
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

float circle_radius(Term term, Block block) {
    bool highlighted = block.first + gl_LocalInvocationID.x == chain.highlighted;
    return highlighted ? max(term.radius, smallest_highlight) : term.radius;
}
float circle_gap(Term term, float radius) {
    return is_giant(term) ? term.gap : length(term.centre) - radius;
}
// The term's index in its curve, and the number of terms that are drawn of that curve.
uvec2 place_in_curve(Block block) {
    return uvec2(block.first + gl_LocalInvocationID.x, block.curve_end_term) - block.curve_first_term;
}
float crowd_at(Block block, float size) {
    uvec2 place = place_in_curve(block);
    return crowd_opacity(place.x, place.y, size);
}

// Each of the next three functions takes a slot for one item of a term, if that can be seen.

Slot cull_circle(Term term, Block block) {
    float radius = circle_radius(term, block);
    if (has(chain_culls) && (radius < smallest_circle || !in_view(term.centre, radius * radius_margin))) return no_slot;
    bool is_disc = radius <= chain.largest_disc;
    if (!is_disc && abs(circle_gap(term, radius)) >= view_radius()) return no_slot;
    add_cost(is_disc ? square_cost(2 * radius, chain.line_width) : ring_cost(radius, chain.line_width, view_radius()),
             is_disc);
    return take_slot(is_disc ? draw_discs : draw_rings);
}

// The link that ends where the term does. It also replaces the links that were merged into it.
vec4 merged_link(Term term) {
    return vec4(joints[kept_joints[gl_LocalInvocationID.x]], term.end);
}
// How far along a giant's line its part near the view starts and ends.
vec2 clipped_ends(Term term, vec4 link) {
    return clamp(vec2(dot(link.xy, term.along), dot(link.zw, term.along)), -view_radius(), view_radius());
}

Slot cull_link(Term term, Block block) {
    uint i = gl_LocalInvocationID.x;
    vec4 link = merged_link(term);
    bool is_kept = i + 1 == count_of(block) ? crosses_cells(link.xy, link.zw) : kept_joints[i + 1] == i + 1;
    vec2 size = abs(link.zw - link.xy);
    if (!is_kept || !near_view((link.xy + link.zw) / 2, max(size.x, size.y) / 2 * radius_margin)) return no_slot;
    vec2 ends = clipped_ends(term, link);
    if (is_giant(term) && (abs(term.side) >= view_radius() || ends.x == ends.y)) return no_slot;

    float span = length(size);
    bool is_dash = span <= chain.longest_dash;
    add_cost(is_dash ? square_cost(span, chain.line_width) : line_cost(min(span, 2 * view_radius()), chain.line_width),
             is_dash);
    return take_link_slot(span);
}

Slot cull_head(Term term, Block block) {
    float size = head_length(term.radius, chain.largest_head);
    if (head_opacity(term.radius, crowd_at(block, term.radius)) <= 0 || !in_view(term.end, size)) return no_slot;
    add_cost(line_cost(size, size), false);
    return take_slot(draw_heads);
}

// Each of the next three functions writes an item to the slot that was taken for it.

void emit_circle(Slot slot, Term term, Block block, uint tint) {
    uint number = block.first + gl_LocalInvocationID.x;
    float radius = circle_radius(term, block);
    uint term_colour = has(chain_has_colours) ? colours[number] : 0;
    uint colour = circle_colour(palette(), tint, term_colour, crowd_at(block, radius));
    if (number == chain.highlighted) colour = chain.highlight_colour;
    if (slot.list == draw_discs)
        discs[index_of(slot)] = Disc(term.centre, radius, colour);
    else
        rings[index_of(slot)] = Ring(direction(-term.centre), circle_gap(term, radius), radius, colour, 0);
}

void emit_link(Slot slot, Term term, Block block, uint tint) {
    vec4 link = merged_link(term);
    uint colour = link_colour(palette(), tint, crowd_at(block, distance(link.xy, link.zw)));
    if (is_giant(term)) {
        vec2 foot = vec2(term.along.y, -term.along.x) * term.side;
        link = foot.xyxy + term.along.xyxy * clipped_ends(term, link).xxyy;
    }
    write_link(slot, Link(link.xy, link.zw, colour, 0));
}

void emit_head(Slot slot, Term term, Block block, uint tint) {
    vec2 base = term.end - head_length(term.radius, chain.largest_head) * term.along;
    uint colour = head_colour(tint, head_opacity(term.radius, crowd_at(block, term.radius)));
    heads[index_of(slot)] = Link(base, term.end, colour, 0);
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

    Slot circle = no_slot;
    Slot link = no_slot;
    Slot head = no_slot;
    if (i < count_of(block)) {
        if (has(chain_wants_circles)) circle = cull_circle(term, block);
        if (has(chain_wants_links)) link = cull_link(term, block);
        if (has(chain_wants_heads)) head = cull_head(term, block);
    }
    barrier();

    reserve_slots();
    if (i == 0) report_costs();
    barrier();

    if (!circle.taken && !link.taken && !head.taken) return;
    uvec2 in_curve = place_in_curve(block);
    uint depth = term_depth(in_curve.x, in_curve.y);
    if (circle.taken) emit_circle(circle, term, block, circle_tint(palette(), depth));
    uint tint = link_tint(palette(), depth);
    if (link.taken) emit_link(link, term, block, tint);
    if (head.taken) emit_head(head, term, block, tint);
}
