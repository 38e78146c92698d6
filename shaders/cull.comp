#version 450
// Lists the circles, links and arrowheads that can be seen. src/stages/cull.cpp is its CPU twin.
//
// Each invocation takes one block of terms. The scan has given the block's start, and the sum of its radii bounds all
// that it draws, so most blocks are rejected at once. The others are walked term by term. Circles that are too small or
// out of view are dropped, short links are merged, and the rest are appended to lists with atomic counters. Positions
// are in pixels from the middle of the view.
//
// The order of the lists varies from run to run. The picture does not, because blending takes a maximum or a minimum.
#include "chain.glsl"

layout(binding = binding_discs) writeonly buffer Discs {
    Disc discs[];
};
layout(binding = binding_rings) writeonly buffer Rings {
    Ring rings[];
};
// Long links fill this buffer from the front, and dashes fill it from the back.
layout(binding = binding_links) writeonly buffer Links {
    Link links[];
};
layout(binding = binding_heads) writeonly buffer Heads {
    Link heads[];
};
layout(binding = binding_tips) writeonly buffer Tips {
    vec2 tips[];
};
layout(binding = binding_draws) buffer Draws {
    Draw draws[];
};

// A vector whose squared length is under this counts as zero, because dividing by it could overflow.
const float negligible_square = 1e-30;

// The crowd opacity and the depth of the term whose items are appended next. select_term() sets them.
float crowd = 1;
uint depth = 0;

bool has(uint flag) {
    return (chain.flags & flag) != 0;
}

// Converts a fixed-point offset from the camera to pixels from the middle of the view.
vec2 to_view(uvec4 from_camera) {
    return to_float(from_camera) * (chain.scale / extent) + chain.remainder;
}
bool near_view(vec2 point, float margin) {
    return all(lessThanEqual(abs(point), chain.half_view + margin));
}
vec2 direction(vec2 v) {
    return dot(v, v) > negligible_square ? normalize(v) : vec2(1, 0);
}

ChainPalette palette() {
    return ChainPalette(has(chain_tints_circles), has(chain_tints_links), has(chain_on_paper), chain.link_ink);
}

// `size` is the radius or the length of the items that follow, in pixels.
void select_term(Block block, uint term, float size) {
    uint index = term - block.curve_first_term;
    uint count = block.curve_end_term - block.curve_first_term;
    crowd = crowd_opacity(index, count, size);
    depth = term_depth(index, count);
}

void append_head(vec2 point, vec2 link) {
    float size = head_length(length(link), chain.largest_head);
    float opacity = head_opacity(length(link), crowd);
    if (opacity > 0 && near_view(point, size))
        heads[atomicAdd(draws[draw_heads].appended, 1)] =
            Link(point - size * normalize(link), point, head_colour(link_tint(palette(), depth), opacity), 0);
}

void append_link(vec2 from, vec2 to) {
    float span = distance(from, to);
    if (has(chain_culls) && !near_view((from + to) / 2, span / 2)) return;
    bool dash = span <= chain.longest_dash;
    // Each counter has a constant address, so that a driver can merge a subgroup's atomics into one.
    uint slot;
    if (dash)
        slot = chain.link_capacity - 1 - atomicAdd(draws[draw_dashes].appended, 1);
    else
        slot = atomicAdd(draws[draw_links].appended, 1);
    links[slot].from = from;
    links[slot].to = to;
    links[slot].colour = link_colour(palette(), link_tint(palette(), depth), crowd);
}

// Appends the part of a very long link that is near the view. `side` is its line's signed distance from the middle.
void append_long_link(vec2 from, vec2 to, float side) {
    vec2 along = direction(to - from);
    float view = length(chain.half_view);
    vec2 ends = clamp(vec2(dot(from, along), dot(to, along)), -view, view);
    vec2 foot = vec2(along.y, -along.x) * side;
    if (abs(side) < view && ends.x != ends.y) append_link(foot + along * ends.x, foot + along * ends.y);
}

// Drops the link if both its ends are in one cell of the grid that short_link_cells describes.
void append_short_link(vec2 from, vec2 to) {
    if (floor(from * short_link_cells) != floor(to * short_link_cells)) append_link(from, to);
}

// `gap` is the distance from the circle to the middle of the view, and is negative if the middle is inside it.
void append_circle(uint term, vec2 centre, float radius, float gap) {
    if (term == chain.highlighted) radius = max(radius, smallest_highlight);
    if (has(chain_culls) && (radius < smallest_circle || !near_view(centre, radius * radius_margin))) return;
    uint term_colour = 0;
    if (has(chain_has_colours)) term_colour = colours[term];
    uint colour = circle_colour(palette(), circle_tint(palette(), depth), term_colour, crowd);
    if (term == chain.highlighted) colour = chain.highlight_colour;
    if (radius <= chain.largest_disc)
        discs[atomicAdd(draws[draw_discs].appended, 1)] = Disc(centre, radius, colour);
    else if (abs(gap) < length(chain.half_view))
        rings[atomicAdd(draws[draw_rings].appended, 1)] = Ring(direction(-centre), gap, radius, colour, 0);
}

// Each kind of work has a loop of its own, since a device may pay for both sides of a branch in every step.
void walk_circles(Block block, vec2 start) {
    vec2 sum = vec2(0);
    for (uint term = block.first; term < block.first + count_of(block); ++term) {
        vec2 centre = start + sum * chain.scale;
        vec2 vector = term_vector(term);
        float radius = length(vector * chain.scale);
        select_term(block, term, radius);
        append_circle(term, centre, radius, length(centre) - radius);
        sum += vector;
    }
}

void walk_heads(Block block, vec2 start) {
    vec2 sum = vec2(0);
    for (uint term = block.first; term < block.first + count_of(block); ++term) {
        vec2 vector = term_vector(term);
        select_term(block, term, length(vector * chain.scale));
        sum += vector;
        append_head(start + sum * chain.scale, vector * chain.scale);
    }
}

// One link that replaces several short ones.
struct MergedLink {
    vec2 from;
    vec2 to;
    float deviation; // The joints that were left out are at most this far from the link.
    float spread;    // They are also at most this far from its start.
};

// Makes the link end at `joint`. If it would then deviate by more than `tolerance`, it is first appended as it is, and
// a new link starts at its end.
void extend(inout MergedLink link, vec2 joint, float tolerance) {
    vec2 chord = joint - link.from;
    vec2 left_out = link.to - link.from;
    float along = clamp(dot(left_out, chord) / max(dot(chord, chord), negligible_square), 0, 1);
    link.spread = max(link.spread, length(left_out));
    link.deviation = min(link.spread, link.deviation + distance(left_out, along * chord));
    if (link.deviation > tolerance) {
        append_link(link.from, link.to);
        link = MergedLink(link.to, joint, 0, 0);
    }
    link.to = joint;
}

// Returns the start of the last link, which the caller must append.
vec2 walk_links(Block block, vec2 start) {
    const float never_merge = -1;
    vec2 sum = vec2(0);
    MergedLink link = MergedLink(start, start, 0, 0);
    uint end = block.first + count_of(block);
    if (is_bands(block)) {
        for (uint band = block.first; band < end; ++band) {
            sum += band_sums[band];
            extend(link, start + sum * chain.scale, band_merge_distance);
        }
    } else {
        for (uint term = block.first; term < end; ++term) {
            select_term(block, term, distance(link.from, link.to));
            sum += term_vector(term);
            extend(link, start + sum * chain.scale, has(chain_culls) ? link_merge_distance : never_merge);
        }
    }
    return link.from;
}

// Walks a block in fixed point. A circle or link may be 10^12 pixels wide here, so its distance from the view is
// computed from exact products.
void walk_precisely(Block block, uvec4 from) {
    float pixels_per_unit = chain.scale / extent;
    for (uint i = 0; i < count_of(block); ++i) {
        uvec4 vector = precise_term_vector(block.first + i);
        uvec4 to = add(from, vector);
        float radius = max(length(to_float(vector)), 1);
        select_term(block, block.first + i, radius * pixels_per_unit);
        if (has(chain_wants_circles)) {
            float gap = exact_dot(subtract(from, vector), to) / (length(to_float(from)) + radius);
            append_circle(block.first + i, to_view(from), radius * pixels_per_unit, gap * pixels_per_unit);
        }
        if (has(chain_wants_links)) {
            float side = exact_dot(from, uvec4(to.zw, negate(to.xy))) / radius;
            if (radius * pixels_per_unit > longest_whole_link)
                append_long_link(to_view(from), to_view(to), side * pixels_per_unit);
            else
                append_link(to_view(from), to_view(to));
        }
        if (has(chain_wants_heads) && may_have_heads(block, radius * pixels_per_unit))
            append_head(to_view(to), to_float(vector) * pixels_per_unit);
        from = to;
    }
}

void main() {
    uint index = chain.first_block + gl_GlobalInvocationID.x;
    if (index >= chain.end_block) return;
    // The plan ends with an empty block, which is its own successor.
    uint last = chain.block_count - 1;
    Block block = blocks[index];
    uvec4 from = subtract(block_start(index, block), chain.camera);
    vec2 start = to_view(from);
    vec2 end = to_view(subtract(block_start(min(index + 1, last), block), chain.camera));
    float bounding_radius = block.reach * chain.scale;
    bool in_view = near_view(start, bounding_radius * radius_margin) || (!has(chain_culls) && !is_precise(block));

    if ((block.count_and_flags & block_ends_curve) != 0) tips[block.curve] = end;

    if (in_view && is_precise(block)) {
        // With a remainder, the camera is so far away that no precise block can be in view.
        if (chain.remainder == vec2(0)) walk_precisely(block, from);
    } else if (in_view) {
        bool has_highlight = !is_bands(block) && chain.highlighted - block.first < count_of(block);
        if (has(chain_wants_circles) && (has_highlight || (block.count_and_flags & block_has_circles) != 0))
            walk_circles(block, start);
        if (has(chain_wants_heads) && !is_bands(block) && may_have_heads(block, bounding_radius))
            walk_heads(block, start);
        if (count_of(block) > 0) select_term(block, block.first_term, is_bands(block) ? 0 : bounding_radius);
        if (has(chain_wants_links)) {
            // A block that is small enough is drawn as a single link.
            bool walks = bounding_radius > band_merge_distance || !has(chain_culls);
            append_short_link(walks ? walk_links(block, start) : start, end);
        }
    }
}
