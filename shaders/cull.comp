#version 450
// Walks the blocks that can be seen. A first pass counts their circles and links; after a scan of the counts,
// a second writes them in the chain's order and fills the indirect draws.
#include "chain.glsl"

layout(constant_id = 3) const bool emits = false;

layout(binding = 11) writeonly buffer Discs { Disc discs[]; };
layout(binding = 12) writeonly buffer Rings { Ring rings[]; };
layout(binding = 13) writeonly buffer Links { Link links[]; }; // the long ones, then the dashes
layout(binding = 14) writeonly buffer Tips { vec2 tips[]; };
layout(binding = 15) writeonly buffer Draws { Draw draws[]; };

uvec4 next; // by draw
ChainConstants frame; // a copy, which a CPU device need not load again in every step of a loop

bool has(uint flag) { return (frame.flags & flag) != 0; }
vec2 pixels(uvec4 from_camera) { return to_float(from_camera) * (frame.scale / extent) + frame.remainder; }
bool near_view(vec2 point, float reach) { return all(lessThanEqual(abs(point), frame.half_view + reach)); }
vec2 direction(vec2 v) { return dot(v, v) > 1e-30 ? normalize(v) : vec2(1, 0); }

void put_link(vec2 from, vec2 to) {
    float span = distance(from, to);
    if (has(chain_culls) && !near_view((from + to) / 2, span / 2)) return;
    bool dash = span <= frame.longest_dash;
    uint place = dash ? next[draw_dashes] : next[draw_links];
    if (emits && place < frame.capacity[draw_links]) links[place] = Link(from, to);
    next.zw += uvec2(!dash, dash);
}

// Puts the part of a long line that is about the view. `side` is its signed distance from the middle.
void put_long_link(vec2 from, vec2 to, float side) {
    vec2 along = direction(to - from);
    float view = length(frame.half_view);
    vec2 ends = clamp(vec2(dot(from, along), dot(to, along)), -view, view);
    vec2 foot = vec2(along.y, -along.x) * side;
    if (abs(side) < view && ends.x != ends.y) put_link(foot + along * ends.x, foot + along * ends.y);
}

// Too short to matter alone, such a link is kept when it crosses a fine grid, so that no run of them leaves a gap.
void put_short_link(vec2 from, vec2 to) {
    const float cells = 1.5 / merged_bands_reach;
    if (floor(from * cells) != floor(to * cells)) put_link(from, to);
}

void put_circle(uint term, vec2 centre, float radius, float gap) {
    if (term == frame.highlighted) radius = max(radius, 4);
    if (has(chain_culls) && (radius < smallest_circle || !near_view(centre, radius * 1.0001))) return;
    uint colour = term == frame.highlighted ? frame.highlight_colour : colours[address(term)];
    if (radius <= frame.largest_disc) {
        if (emits && next[draw_discs] < frame.capacity[draw_discs]) discs[next[draw_discs]] = Disc(centre, radius, colour);
        ++next[draw_discs];
    } else if (abs(gap) < length(frame.half_view)) {
        if (emits && next[draw_rings] < frame.capacity[draw_rings])
            rings[next[draw_rings]] = Ring(direction(-centre), gap, radius, colour, 0);
        ++next[draw_rings];
    }
}

// Each kind of work has a loop of its own, since a device may pay for both sides of a branch in every step.
void walk_circles(Block block, vec2 start) {
    vec2 sum = vec2(0);
    for (uint term = block.first; term < block.first + count_of(block); ++term) {
        vec2 centre = start + sum * frame.scale;
        float radius = radius_of(term) * frame.scale;
        put_circle(term, centre, radius, length(centre) - radius);
        sum += term_vector(term);
    }
}

void link_on(inout vec2 drawn, vec2 joint, float merged) {
    if (has(chain_culls) && dot(joint - drawn, joint - drawn) <= merged * merged) return;
    put_link(drawn, joint);
    drawn = joint;
}

// Gives the last joint that was drawn to.
vec2 walk_links(Block block, vec2 start) {
    vec2 sum = vec2(0);
    vec2 drawn = start;
    uint end = block.first + count_of(block);
    if (is_bands(block))
        for (uint band = block.first; band < end; ++band)
            link_on(drawn, start + (sum += band_sums[band]) * frame.scale, merged_bands_reach);
    else
        for (uint term = block.first; term < end; ++term)
            link_on(drawn, start + (sum += term_vector(term)) * frame.scale, merged_reach);
    return drawn;
}

// Here a circle or link may be 10^12 pixels wide, so its distance from the view comes from exact products.
void walk_precisely(Block block, uvec4 from) {
    float to_pixels = frame.scale / extent;
    for (uint i = 0; i < count_of(block); ++i) {
        uvec4 vector = precise_term_vector(block.first + i);
        uvec4 to = add(from, vector);
        float radius = max(radius_of(block.first + i) * extent, 1);
        if (has(chain_wants_circles)) {
            float gap = exact_dot(subtract(from, vector), to) / (length(to_float(from)) + radius);
            put_circle(block.first + i, pixels(from), radius * to_pixels, gap * to_pixels);
        }
        if (has(chain_wants_links)) {
            float side = exact_dot(from, uvec4(to.zw, negate(to.xy))) / radius;
            if (radius * to_pixels > 4096) put_long_link(pixels(from), pixels(to), side * to_pixels);
            else put_link(pixels(from), pixels(to));
        }
        from = to;
    }
}

void fill_draws(uvec4 total) {
    uvec3 kept = min(total.xyz, frame.capacity.xyz);
    uint long_links = kept[draw_links];
    draws[draw_discs] = Draw(kept[draw_discs], 1, 0, 0, 0, kept[draw_discs]);
    draws[draw_rings] = Draw(6 * ring_segments, kept[draw_rings], 0, 0, 0, kept[draw_rings]);
    draws[draw_links] =
        Draw(6 * min(long_links, quads_in_batch), (long_links + quads_in_batch - 1) / quads_in_batch, 0, 0, 0, long_links);
    uint dashes = min(total[draw_dashes], frame.capacity[draw_links] - long_links);
    draws[draw_dashes] = Draw(dashes, 1, long_links, 0, 0, dashes);
}

void main() {
    frame = chain;
    uint index = gl_GlobalInvocationID.x;
    if (index >= frame.block_count) return;
    // The plan ends with an empty block, which is its own successor.
    uint last = frame.block_count - 1;
    Block block = blocks[index];
    uvec4 from = subtract(block_start(index, block), frame.camera);
    vec2 start = pixels(from);
    vec2 end = pixels(subtract(block_start(min(index + 1, last), block), frame.camera));
    float reach = block.reach * frame.scale;
    bool seen = near_view(start, reach * 1.0001) || (!has(chain_culls) && !is_precise(block));

    next = uvec4(0);
    if (emits) {
        next = scanned(counts_start(), index);
        seen = next != scanned(counts_start(), min(index + 1, last));
        if (index == last) fill_draws(next);
        if ((block.count_and_flags & block_ends_curve) != 0) tips[block.curve] = end;
        next[draw_dashes] += scanned(counts_start(), last)[draw_links];
    }

    if (seen && is_precise(block)) {
        if (frame.remainder == vec2(0)) walk_precisely(block, from);
    } else if (seen) {
        bool lit = !is_bands(block) && frame.highlighted - block.first < count_of(block);
        if (has(chain_wants_circles) && (lit || (block.count_and_flags & block_has_circles) != 0)) walk_circles(block, start);
        if (has(chain_wants_links)) put_short_link(reach > merged_bands_reach || !has(chain_culls) ? walk_links(block, start) : start, end);
    }
    if (!emits) scans[counts_start() + index] = next;
}
