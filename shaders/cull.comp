#version 450
// Walks the blocks that can be seen, and appends their circles, links and heads to the lists that are drawn.
// The lists' order varies from run to run. The picture does not, because its blending takes a maximum or a minimum.
#include "chain.glsl"

layout(binding = binding_discs) writeonly buffer Discs {
    Disc discs[];
};
layout(binding = binding_rings) writeonly buffer Rings {
    Ring rings[];
};
layout(binding = binding_links) writeonly buffer Links {
    Link links[];
}; // long ones from the front, dashes from the back
layout(binding = binding_heads) writeonly buffer Heads {
    Link heads[];
};
layout(binding = binding_tips) writeonly buffer Tips {
    vec2 tips[];
};
layout(binding = binding_draws) buffer Draws {
    Draw draws[];
};

// Squares under this have no direction worth the name, and would divide to infinity.
const float negligible_square = 1e-30;

// Of what is put next.
float in_crowd = 1;
uint depth = 0;

bool has(uint flag) {
    return (chain.flags & flag) != 0;
}
vec2 pixels(uvec4 from_camera) {
    return to_float(from_camera) * (chain.scale / extent) + chain.remainder;
}
bool near_view(vec2 point, float reach) {
    return all(lessThanEqual(abs(point), chain.half_view + reach));
}
vec2 direction(vec2 v) {
    return dot(v, v) > negligible_square ? normalize(v) : vec2(1, 0);
}

void dim_for(Block block, uint term, float radius) {
    in_crowd = crowd_opacity(min(term - block.curve_first_term, block.curve_end_term - term), radius);
    depth = depth_of(term - block.curve_first_term, block.curve_end_term - block.curve_first_term);
}

uint link_colour(float opacity) {
    return dimmed(uint(has(chain_tints_links)) * depth_colour(depth, has(chain_on_paper), chain.link_ink), opacity);
}

void put_head(vec2 point, vec2 link) {
    float size = head_length(length(link), chain.largest_head);
    float opacity = head_opacity(length(link), in_crowd);
    if (opacity > 0 && near_view(point, size))
        heads[atomicAdd(draws[draw_heads].appended, 1)] =
            Link(point - size * normalize(link), point, link_colour(opacity), 0);
}

void put_link(vec2 from, vec2 to) {
    float span = distance(from, to);
    if (has(chain_culls) && !near_view((from + to) / 2, span / 2)) return;
    bool dash = span <= chain.longest_dash;
    // Each counter has a constant address, so that a driver can merge a subgroup's atomics into one.
    uint place;
    if (dash)
        place = chain.link_capacity - 1 - atomicAdd(draws[draw_dashes].appended, 1);
    else
        place = atomicAdd(draws[draw_links].appended, 1);
    links[place].from = from;
    links[place].to = to;
    links[place].colour = link_colour(has(chain_tints_links) ? tinted_opacity(in_crowd) : in_crowd);
}

// Puts the part of a long line that is about the view. `side` is its signed distance from the middle.
void put_long_link(vec2 from, vec2 to, float side) {
    vec2 along = direction(to - from);
    float view = length(chain.half_view);
    vec2 ends = clamp(vec2(dot(from, along), dot(to, along)), -view, view);
    vec2 foot = vec2(along.y, -along.x) * side;
    if (abs(side) < view && ends.x != ends.y) put_link(foot + along * ends.x, foot + along * ends.y);
}

void put_short_link(vec2 from, vec2 to) {
    if (floor(from * short_link_cells) != floor(to * short_link_cells)) put_link(from, to);
}

void put_circle(uint term, vec2 centre, float radius, float gap) {
    if (term == chain.highlighted) radius = max(radius, smallest_highlight);
    if (has(chain_culls) && (radius < smallest_circle || !near_view(centre, radius * reach_margin))) return;
    uint colour = 0;
    if (has(chain_has_colours)) colour = colours[address(term)];
    colour += uint(has(chain_tints_circles)) * uint(colour == 0) * depth_colour(depth, has(chain_on_paper), 0);
    colour = dimmed(colour, has(chain_tints_circles) ? tinted_opacity(in_crowd) : in_crowd);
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
        dim_for(block, term, radius);
        put_circle(term, centre, radius, length(centre) - radius);
        sum += vector;
    }
}

void walk_heads(Block block, vec2 start) {
    vec2 sum = vec2(0);
    for (uint term = block.first; term < block.first + count_of(block); ++term) {
        vec2 vector = term_vector(term);
        dim_for(block, term, length(vector * chain.scale));
        put_head(start + (sum += vector) * chain.scale, vector * chain.scale);
    }
}

// A link that stands for several: the joints left out are within `bent` of it, and within `spread` of its start.
struct Merged {
    vec2 from;
    vec2 to;
    float bent;
    float spread;
};

void extend(inout Merged link, vec2 joint, float tolerance) {
    vec2 chord = joint - link.from;
    vec2 left_out = link.to - link.from;
    float along = clamp(dot(left_out, chord) / max(dot(chord, chord), negligible_square), 0, 1);
    link.spread = max(link.spread, length(left_out));
    link.bent = min(link.spread, link.bent + distance(left_out, along * chord));
    if (link.bent > tolerance) {
        put_link(link.from, link.to);
        link = Merged(link.to, joint, 0, 0);
    }
    link.to = joint;
}

// Gives the start of the last link, which is not yet put.
vec2 walk_links(Block block, vec2 start) {
    vec2 sum = vec2(0);
    Merged link = Merged(start, start, 0, 0);
    uint end = block.first + count_of(block);
    if (is_bands(block))
        for (uint band = block.first; band < end; ++band)
            extend(link, start + (sum += band_sums[band]) * chain.scale, merged_bands_reach);
    else
        for (uint term = block.first; term < end; ++term) {
            dim_for(block, term, distance(link.from, link.to));
            extend(link, start + (sum += term_vector(term)) * chain.scale, has(chain_culls) ? merged_reach : -1);
        }
    return link.from;
}

// Here a circle or link may be 10^12 pixels wide, so its distance from the view comes from exact products.
void walk_precisely(Block block, uvec4 from) {
    float to_pixels = chain.scale / extent;
    for (uint i = 0; i < count_of(block); ++i) {
        uvec4 vector = precise_term_vector(block.first + i);
        uvec4 to = add(from, vector);
        float radius = max(length(to_float(vector)), 1);
        dim_for(block, block.first + i, radius * to_pixels);
        if (has(chain_wants_circles)) {
            float gap = exact_dot(subtract(from, vector), to) / (length(to_float(from)) + radius);
            put_circle(block.first + i, pixels(from), radius * to_pixels, gap * to_pixels);
        }
        if (has(chain_wants_links)) {
            float side = exact_dot(from, uvec4(to.zw, negate(to.xy))) / radius;
            if (radius * to_pixels > longest_whole_link)
                put_long_link(pixels(from), pixels(to), side * to_pixels);
            else
                put_link(pixels(from), pixels(to));
        }
        if (has(chain_wants_heads) && may_have_heads(block, radius * to_pixels))
            put_head(pixels(to), to_float(vector) * to_pixels);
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
    vec2 start = pixels(from);
    vec2 end = pixels(subtract(block_start(min(index + 1, last), block), chain.camera));
    float reach = block.reach * chain.scale;
    bool seen = near_view(start, reach * reach_margin) || (!has(chain_culls) && !is_precise(block));

    if ((block.count_and_flags & block_ends_curve) != 0) tips[block.curve] = end;

    if (seen && is_precise(block)) {
        if (chain.remainder == vec2(0)) walk_precisely(block, from);
    } else if (seen) {
        bool lit = !is_bands(block) && chain.highlighted - block.first < count_of(block);
        if (has(chain_wants_circles) && (lit || (block.count_and_flags & block_has_circles) != 0))
            walk_circles(block, start);
        if (has(chain_wants_heads) && !is_bands(block) && may_have_heads(block, reach)) walk_heads(block, start);
        if (count_of(block) > 0) dim_for(block, block.first_term, is_bands(block) ? 0 : reach);
        if (has(chain_wants_links))
            put_short_link(reach > merged_bands_reach || !has(chain_culls) ? walk_links(block, start) : start, end);
    }
}
