#version 450
// Walks the blocks that can be seen. A first pass counts their circles and links; after a scan of the counts,
// a second writes them in the chain's order and fills the indirect draws.
#include "chain.glsl"

layout(binding = 11) writeonly buffer Discs { Disc discs[]; };
layout(binding = 12) writeonly buffer Rings { Ring rings[]; };
layout(binding = 13) writeonly buffer Links { Link links[]; };
layout(binding = 14) writeonly buffer Tips { vec2 tips[]; };
layout(binding = 15) writeonly buffer Draws { Draw draws[]; };

uvec4 next; // by draw
uvec4 limit;

bool has(uint flag) { return (chain.flags & flag) != 0; }
vec2 pixels(uvec4 from_camera) { return to_float(from_camera) * (chain.scale / extent) + chain.remainder; }
bool near_view(vec2 point, float reach) { return all(lessThanEqual(abs(point), chain.half_view + reach)); }
vec2 direction(vec2 v) { return dot(v, v) > 1e-30 ? normalize(v) : vec2(1, 0); }

void put_link(vec2 from, vec2 to) {
    if (has(chain_culls) && !near_view((from + to) / 2, length(to - from) / 2)) return;
    if (next[draw_links] < limit[draw_links]) links[next[draw_links]] = Link(from, to);
    ++next[draw_links];
}

// Puts the part of a long line that is about the view. `side` is its signed distance from the middle.
void put_long_link(vec2 from, vec2 to, float side) {
    vec2 along = direction(to - from);
    float view = length(chain.half_view);
    vec2 ends = clamp(vec2(dot(from, along), dot(to, along)), -view, view);
    vec2 foot = vec2(along.y, -along.x) * side;
    if (abs(side) < view && ends.x != ends.y) put_link(foot + along * ends.x, foot + along * ends.y);
}

// Too short to matter alone, such a link is kept when it crosses a fine grid, so that no run of them leaves a gap.
void put_short_link(vec2 from, vec2 to) {
    const float cells = 1.5 / merged_reach;
    if (floor(from * cells) != floor(to * cells)) put_link(from, to);
}

uint colour_of(uint term) { return term == chain.highlighted ? chain.highlight_colour : colours[address(term)]; }

void put_circle(uint term, vec2 centre, float radius, float gap) {
    if (term == chain.highlighted && radius < 4) radius = 4;
    if (has(chain_culls) && (radius < smallest_circle || !near_view(centre, radius * 1.0001))) return;
    if (radius <= largest_disc) {
        if (next[draw_discs] < limit[draw_discs]) discs[next[draw_discs]] = Disc(centre, radius, colour_of(term));
        ++next[draw_discs];
    } else if (abs(gap) < length(chain.half_view)) {
        if (next[draw_rings] < limit[draw_rings])
            rings[next[draw_rings]] = Ring(direction(-centre), gap, radius, colour_of(term), 0);
        ++next[draw_rings];
    }
}

void walk(Block block, vec2 start) {
    vec2 sum = vec2(0);
    vec2 drawn = start;
    vec2 joint = start;
    bool circles = has(chain_wants_circles) && !is_bands(block);
    for (uint i = 0; i < count_of(block); ++i) {
        if (circles) {
            float radius = radius_of(block.first + i) * chain.scale;
            put_circle(block.first + i, joint, radius, length(joint) - radius);
        }
        sum += element_vector(block, i);
        joint = start + sum * chain.scale;
        if (has(chain_wants_links) && (!has(chain_culls) || distance(joint, drawn) > merged_reach)) {
            put_link(drawn, joint);
            drawn = joint;
        }
    }
    if (has(chain_wants_links)) put_short_link(drawn, joint);
}

// Here a circle or link may be 10^12 pixels wide, so its distance from the view comes from exact products.
void walk_precisely(Block block, uvec4 from) {
    float to_pixels = chain.scale / extent;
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

Draw quads(uint count) {
    return Draw(6 * min(count, quads_in_batch), (count + quads_in_batch - 1) / quads_in_batch, 0, 0, 0, count);
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= chain.block_count) return;
    Block block = blocks[index];
    uvec4 from = subtract(block_start(index, block), chain.camera);
    vec2 start = pixels(from);
    // The plan ends with an empty block, which is its own successor.
    vec2 end = pixels(subtract(block_start(min(index + 1, chain.block_count - 1), block), chain.camera));
    next = has(chain_emits) ? scanned(counts_start(), index) : uvec4(0);
    limit = has(chain_emits) ? chain.capacity : uvec4(0);

    float reach = block.reach * chain.scale;
    bool plain = reach < merged_reach && (is_bands(block) || chain.highlighted - block.first >= count_of(block));
    if (is_precise(block)) {
        if (chain.remainder == vec2(0) && near_view(start, reach * 1.0001)) walk_precisely(block, from);
    } else if (!has(chain_culls) || (!plain && near_view(start, reach))) {
        walk(block, start);
    } else if (plain && has(chain_wants_links)) {
        put_short_link(start, end);
    }

    if (!has(chain_emits)) {
        scans[counts_start() + index] = next;
        return;
    }
    if ((block.count_and_flags & block_ends_curve) != 0) tips[block.curve] = end;
    if (index == chain.block_count - 1) {
        uvec4 total = min(next, limit);
        draws[draw_discs] = quads(total[draw_discs]);
        draws[draw_rings] = Draw(6 * ring_segments, total[draw_rings], 0, 0, 0, total[draw_rings]);
        draws[draw_links] = quads(total[draw_links]);
    }
}
