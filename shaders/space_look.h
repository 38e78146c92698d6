// How lines in space look: their colours, widths, joins and halos, and what is left out. This header compiles as both
// C++ and GLSL, so that the shaders, their CPU twin and the SVG writer all follow one rule.
//
// Lengths are in pixels. Depths are in radii of the camera's sphere, and greater is nearer the camera. Colours are
// plain RGBA8 unless they are called item colours.
#ifndef EPICYCLES_SPACE_LOOK_H
#define EPICYCLES_SPACE_LOOK_H

#include "chain_stages.h"

#ifdef __cplusplus
#include <glm/geometric.hpp>

namespace epi::shader {
using std::pow;
#endif

/// The length, before perspective, to which lines are cut. One depth describes such a segment well.
const float longest_space_piece = 24.0F;
/// Lines are kept up to this far outside the view, since a wide line may show from there.
const float space_view_margin = 40.0F;
/// A longer segment is left out, because its ends would be too coarse as floats.
const float longest_space_segment = 1e5F;
/// A shorter line is left out.
const float shortest_space_line = 0.01F;
/// A curve is followed for at most this many steps.
const uint most_curve_steps = 8192;
/// On screen, a curve is taken to move at most this many times as fast as it does before perspective.
const float greatest_curve_speed = 4.0F;

/// Faint lines can be coarse. Their pieces are merged until they are this long.
const float faint_piece_length = 12.0F;
/// Pieces are merged only within runs of this many, so that the runs can be worked on independently.
const uint merged_run = 32;

/// Links are merged until they are longer than this.
const float shortest_space_link = 2.0F * link_merge_distance;
/// What is left of a block's links is drawn only if it crosses a grid with this many cells to a pixel. A run of dropped
/// links then stays in one cell, whose diagonal is under shortest_space_link.
const float leftover_link_cells = 3.0F;
/// The last blocks of a chain are left out if their radii add up to at most this.
const float dropped_space_tail = 0.05F;

/// An arrowhead's base is brought this far forwards, which puts the head in front of its link.
const float head_lift = 0.02F;
/// A halo lies this far behind its line, and so cuts only what is clearly behind.
const float halo_setback = 0.06F;
/// Lines whose alpha is at most this are not worth cutting with a halo.
const uint faint_line_alpha = 48;

/// A point as the camera sees it. Its position is from the middle of the view.
struct SeenPoint {
    vec2 position;
    float depth;
    float magnification;
};

/// How one line looks, before its depth is taken into account.
struct LineLook {
    uint colour;
    float width;
    float halo;    ///< The width of a border in the background's colour, which separates it from lines behind it.
    float setback; ///< How much further back the line is sorted than it really is.
};

/// How the pieces of one layer look. Times are in periods.
struct SpaceLayerLook {
    LineLook line;
    uint colour_mask;   ///< The bits of a piece's item colour that count.
    float trail_length; ///< It is 0 if the layer is not a trail.
    float fade;
    float fresh_length;
    float swell;
    float shine;
};

/// How the parts of a chain look.
struct SpaceChainLook {
    uint circle_ink;
    uint link_ink;
    uint head_ink;
    uint tip_ink;
    float circle_width;
    float link_width;
    float head_width;
    float tip_width;
    float largest_head;
    uint flags;       ///< Any of chain_tints_circles, chain_tints_links and chain_on_paper.
    uint highlighted; ///< The index of the first chain's highlighted term, or 2^32 - 1 if there is none.
    uint highlight_colour;
};

inline bool is_visible(uint colour) {
    return (colour & alpha_mask) != 0U;
}
/// Multiplies a colour's alpha by `opacity`, which is not negative.
inline uint faded(uint colour, float opacity) {
    return (colour & rgb_mask) | uint(floor(min(float(colour >> 24U) * opacity, 255.0F) + 0.5F)) << 24U;
}
/// Applies an item colour to the colour of its layer.
inline uint inked(uint item, uint ink) {
    const uint rgb = (item & rgb_mask) != 0U ? item & rgb_mask : ink & rgb_mask;
    return faded(rgb | (ink & alpha_mask), float(alpha_of(item)) / 255.0F);
}

/// A trail fades with age. Its newest part is wider, and may be whiter.
inline LineLook piece_look(SpaceLayerLook layer, uint item_colour, float age) {
    const float least_base = 1e-30F; // GLSL leaves 0 to the power 0 undefined.
    LineLook look = layer.line;
    look.colour = inked(item_colour & layer.colour_mask, look.colour);
    if (layer.trail_length == 0.0F) return look;
    const float newness = max(0.0F, 1.0F - age / layer.fresh_length);
    const float fresh = newness * newness;
    const uint shining = mixed_rgb(look.colour, rgb_mask, layer.shine * fresh * fresh) | (look.colour & alpha_mask);
    look.colour = faded(shining, pow(max(least_base, 1.0F - age / layer.trail_length), layer.fade));
    look.width += layer.swell * fresh;
    return look;
}

// A chain's colours follow chain_colours.h, with three differences. Circles are brighter, to make up for the dimming
// with distance. A tinted crowd is dimmed as much as a plain one. A term's own colour is not used.

/// A term's place among the `count` terms that are drawn of its chain. Both leave out the constant term.
struct ChainPlace {
    uint chain;
    uint index;
    uint count;
};

inline ChainPalette palette_of(SpaceChainLook chain) {
    const ChainPalette palette = {(chain.flags & chain_tints_circles) != 0U, (chain.flags & chain_tints_links) != 0U,
                                  (chain.flags & chain_on_paper) != 0U, chain.link_ink | alpha_mask};
    return palette;
}
/// Unlike in the plane, the chain's length here includes the constant term.
inline uint shade_of(ChainPlace place) {
    return term_depth(place.index, place.count + 1U);
}

inline LineLook circle_look(SpaceChainLook chain, ChainPlace place, float radius) {
    const float brightening = 1.3F;
    const float opacity = brightening * circle_opacity(radius) * crowd_opacity(place.index, place.count, radius);
    const uint colour = faded(inked(circle_tint(palette_of(chain), shade_of(place)), chain.circle_ink), opacity);
    const bool is_highlighted = place.chain == 0U && place.index == chain.highlighted;
    const LineLook look = {is_highlighted ? chain.highlight_colour : colour, chain.circle_width, 0.0F, 0.0F};
    return look;
}

/// `size` is the link's length before perspective.
inline LineLook link_look(SpaceChainLook chain, ChainPlace place, float size) {
    const float shortest_with_halo = 3.0F * longest_space_piece;
    const uint colour = inked(link_tint(palette_of(chain), shade_of(place)), chain.link_ink);
    const LineLook look = {faded(colour, crowd_opacity(place.index, place.count, size)), chain.link_width,
                           size > shortest_with_halo ? chain.link_width : 0.0F, 0.0F};
    return look;
}

inline LineLook head_look(SpaceChainLook chain, ChainPlace place, float size) {
    const uint colour = inked(link_tint(palette_of(chain), shade_of(place)), chain.head_ink);
    const float opacity = head_opacity(size, crowd_opacity(place.index, place.count, size));
    const LineLook look = {faded(colour, opacity), chain.head_width, 0.0F, 0.0F};
    return look;
}

inline LineLook tip_look(SpaceChainLook chain) {
    const float setback = -0.05F; // The tip is drawn in front of the lines that meet at it.
    const LineLook look = {chain.tip_ink, chain.tip_width, 0.0F, setback};
    return look;
}

/// The least number of segments that keeps an ellipse flat enough. `radius` bounds its distance from its centre.
inline float ellipse_steps(float radius) {
    const float flatness = 0.15F; // No segment is further than this from the ellipse.
    const float least_steps = 5.0F;
    const float full_turn = 6.2831853F;
    return max(least_steps, full_turn * sqrt(radius / (8.0F * flatness)));
}

/// An arrowhead is filled by a fan of lines from its point, which are at most a pixel apart.
inline int head_lines_each_side(float size) {
    return 1 + int(size * head_spread);
}
/// The far end of one line of that fan. `back` leads from the point to the middle of the base, and `side` is from -1
/// to 1.
inline SeenPoint head_line_end(SeenPoint point, vec2 back, float side) {
    const float along = head_notch + (1.0F - head_notch) * max(side, -side);
    point.position += back * along + vec2(-back.y, back.x) * (head_spread * side);
    point.depth += head_lift;
    return point;
}

/// Chains whose `segments` do not fit in `room` are thinned: only one term in so many keeps its circle and its joint.
inline uint thinning_stride(uint segments, uint room) {
    const uint longest_stride = 1024;
    if (segments <= room) return 1U;
    uint stride = 2;
    while (stride < longest_stride && segments / stride > room / 2U) stride *= 2U;
    return stride;
}
/// The terms near both ends of a chain stand out from the crowd, and so are never thinned.
inline bool survives_thinning(ChainPlace place, uint stride, uint room_of_chain) {
    const uint room_for_each_spared = 4096;
    const bool is_spared = min(place.index, place.count - 1U - place.index) < room_of_chain / room_for_each_spared;
    return is_spared || ((place.index + 1U) & (stride - 1U)) == 0U;
}

/// A segment with round ends. It gets fainter with distance, and also thinner if it `tapers`.
inline SpaceSegment segment_between(SeenPoint from, SeenPoint to, LineLook look, bool tapers) {
    const float dimmest = 0.45F;
    const float greatest_widening = 2.5F;
    const float depth = (from.depth + to.depth) / 2.0F;
    const float nearness = min(max(0.6F + 0.75F * depth, 0.0F), 1.0F);
    const uint colour = faded(look.colour, dimmest + (1.0F - dimmest) * nearness);
    const float widening = tapers ? min(from.magnification * to.magnification, greatest_widening) : 1.0F;
    const SpaceSegment segment = {
        from.position,        to.position,         vec2(0), vec2(0), colour, look.width * widening,
        look.halo * widening, depth - look.setback};
    return segment;
}

/// The normal of the cut between two segments. It is 0, which gives both a round end, if the second does not continue
/// the first, if either is only a dot, or if they make a sharp turn.
inline vec2 joint_normal(SpaceSegment first, SpaceSegment second) {
    const float widest_gap = 0.01F;
    const float shortest_span = 1e-3F;
    const float first_span = distance(first.from, first.to);
    const float second_span = distance(second.from, second.to);
    if (distance(first.to, second.from) > widest_gap || min(first_span, second_span) <= shortest_span) return vec2(0);
    const vec2 sum = (first.to - first.from) / first_span + (second.to - second.from) / second_span;
    return dot(sum, sum) > 0.5F ? sum : vec2(0);
}

/// A wider copy of a segment in the background's colour, which cuts a gap into the lines behind it.
inline SpaceSegment halo_of(SpaceSegment segment, uint background) {
    const float full_halo_alpha = 64.0F; // A fainter line has a translucent halo.
    segment.colour = faded(background, min(1.0F, float(segment.colour >> 24U) / full_halo_alpha));
    segment.width += 2.0F * segment.halo;
    segment.depth -= halo_setback;
    return segment;
}

const uint depth_key_bits = 24;
const uint greatest_depth_key = (1U << depth_key_bits) - 1U;
/// The number by which segments are sorted. It tells apart depths from -4 to 4.
inline uint depth_key(float depth) {
    const float greatest_depth = 4.0F;
    const float share = min(max(depth / (2.0F * greatest_depth) + 0.5F, 0.0F), 1.0F);
    return uint(share * float(greatest_depth_key));
}

// The depth grid records the furthest segment in each of its cells. A segment gets its halo only if its own cell or
// one of the eight around it holds something behind that halo.

inline uvec2 depth_grid_cells(vec2 view_size) {
    const uint border = 2;
    return uvec2(view_size / longest_space_piece) + 2U * border;
}
/// The cell of the segment's middle. It is never on the grid's edge, so all its neighbours exist.
inline uint depth_grid_cell(SpaceSegment segment, uvec2 cells) {
    const vec2 middle = (segment.from + segment.to) / (2.0F * longest_space_piece) + vec2(cells) / 2.0F;
    const uint column = uint(min(max(middle.x, 1.0F), float(cells.x - 2U)));
    const uint row = uint(min(max(middle.y, 1.0F), float(cells.y - 2U)));
    return row * cells.x + column;
}

#ifdef __cplusplus
static_assert(sizeof(SpaceLayerLook) == 40 && sizeof(SpaceChainLook) == 48);
} // namespace epi::shader
#endif

#endif
