// What the host and the shaders share. This file compiles as both C++ and GLSL.
#ifndef EPICYCLES_INTERFACE_H
#define EPICYCLES_INTERFACE_H

#ifdef __cplusplus
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace epi::shader {
using uint = std::uint32_t;
using glm::uvec2;
using glm::uvec4;
using glm::vec2;
using glm::vec4;
using std::floor;
using std::log2;
using std::max;
using std::min;
using std::sqrt;
#else
#define inline
#endif

// Lengths are in units of the series' extent: as floats, or as 64-bit fixed point with the low word first.
const int fixed_bits = 59;
const int unit_circle_bits = 62;
const uint unit_circle_index_bits = 14;

const uint block_size = 64;
const uint interleaved_blocks = 32;
const uint scan_tile = 256;
const uint quads_in_batch = 128;
const uint ring_segments = 32;
const int band_taps = 6;
const float band_kernel_shape = 13.8F;

// In pixels. The picture stays within merged_reach of the whole chain; or, where terms are summed in bands,
// within merged_bands_reach + band_reach / 2.
const float smallest_circle = 0.5F;
const float merged_reach = 0.24F;
const float merged_bands_reach = 0.14F;
const float band_reach = 0.2F;
/// A link too short to matter alone is kept when it crosses a grid of so many cells to the pixel. Those that are not
/// kept then stay in a cell, whose diagonal is under merged_bands_reach, so that no run of them leaves a gap.
const float short_link_cells = 1.5F / merged_bands_reach;
/// A highlighted circle is at least so large, so that it can be found.
const float smallest_highlight = 4.0F;
/// The ends of a longer link would be too coarse as floats, so it is cut to the view by its exact distance.
const float longest_whole_link = 4096.0F;
/// Room for the rounding of a radius, or of a sum of 64, as a float.
const float reach_margin = 1.0001F;

/// A circle fades out as it nears the size at which it is culled, so that none pops.
inline float circle_opacity(float radius) {
    const float grown = min(max((radius - smallest_circle) / (3.0F * smallest_circle), 0.0F), 1.0F);
    return grown * grown * (3.0F - 2.0F * grown);
}

/// The length of a link's head. It fades out as it nears a speck's size, and in a crowd.
inline float head_length(float link, float largest) {
    return min(0.2F * link, largest);
}
const float head_spread = 0.3F; ///< to a barb from the link, in lengths of the head
const float head_notch = 0.8F;  ///< from the point
const float shortest_headed_link = 16.0F;
inline float head_opacity(float link, float in_crowd) {
    return min(max(link / shortest_headed_link - 1.0F, 0.0F), 1.0F) * max(2.0F * in_crowd - 1.0F, 0.0F);
}

/// Deep in a long chain, thousands of circles and links of one size fill the view. They are dimmed by their total
/// length, so that those near either end of the chain stand out.
inline float crowd_opacity(float terms_to_nearest_end, float radius) {
    const float undimmed_length = 2500.0F; // about twice across a view
    const float longest_counted = 100.0F;  // larger circles are never dense
    const float dimmest = 0.2F;
    const float crowd = max(undimmed_length, terms_to_nearest_end * min(radius, longest_counted));
    if (crowd * dimmest * dimmest >= undimmed_length) return dimmest;
    return sqrt(undimmed_length / crowd);
}

// An item's colour is RGBA8. One of 0 stands for the layer's; so does black, which then brings only its opacity.
const uint rgb_mask = 0xFFFFFF;

inline uint alpha_of(uint colour) {
    return colour == 0U ? 255U : colour >> 24U;
}
inline uint dimmed(uint colour, float opacity) {
    return (colour & rgb_mask) | max(1U, uint(float(alpha_of(colour)) * opacity)) << 24U;
}
inline float luma_of(uint colour) {
    return (0.2126F * float(colour & 255U) + 0.7152F * float(colour >> 8U & 255U) +
            0.0722F * float(colour >> 16U & 255U)) /
           255.0F;
}

// The colours' functions have no loops or branches. cull.comp inlines them many times, and with those SwiftShader takes
// minutes to compile it.
inline uint mixed_byte(uint from, uint to, float share, uint shift) {
    return uint(floor(float(from >> shift & 255U) * (1.0F - share) + float(to >> shift & 255U) * share + 0.5F))
           << shift;
}
inline uint mixed_rgb(uint from, uint to, float share) {
    return mixed_byte(from, to, share, 0U) | mixed_byte(from, to, share, 8U) | mixed_byte(from, to, share, 16U);
}

// A term's depth is the octaves of its place from the chain's start, and then those by which the end has come nearer.
// So the hue keeps changing all the way down a dive, at whichever end the eye is.
const float shades_in_octave = 16.0F;
const uint shades_in_hue = 40U;
const uint depth_hues = 6U;

inline uint depth_of(uint before, uint in_all) {
    return uint(shades_in_octave * log2(float(before + 1U) * (float(in_all) / float(in_all - before))));
}
/// With blue in the high byte.
inline uint depth_hue(uint hue, bool on_paper) {
    return uint(hue == 0U) * (on_paper ? 0xE0661FU : 0xF5A562U) + // blue
           uint(hue == 1U) * (on_paper ? 0xD8405AU : 0xFF868CU) + // indigo
           uint(hue == 2U) * (on_paper ? 0xB42CA8U : 0xF070D6U) + // orchid
           uint(hue == 3U) * (on_paper ? 0x482CD8U : 0x8068FFU) + // coral
           uint(hue == 4U) * (on_paper ? 0x007CC8U : 0x50B8FFU) + // amber
           uint(hue == 5U) * (on_paper ? 0x8C9400U : 0xC8D838U);  // teal
}
/// The first links keep some of their layer's `ink`, which sets them apart from their circles.
inline uint depth_colour(uint depth, bool on_paper, uint ink) {
    const float inked_shades = 10.0F * shades_in_octave;
    const uint hue = depth / shades_in_hue;
    const uint own = mixed_rgb(depth_hue(hue % depth_hues, on_paper), depth_hue((hue + 1U) % depth_hues, on_paper),
                               float(depth % shades_in_hue) / float(shades_in_hue));
    const float share = min(float(depth) / inked_shades, 1.0F);
    return mixed_rgb(ink, own, max(share * share, float(ink == 0U))) | 255U << 24U;
}
/// Hues are darker than the layers' own inks, so a crowd is dimmed less.
inline float tinted_opacity(float in_crowd) {
    return 0.28F + 0.72F * in_crowd;
}

// A splatted pixel is a cell: how much of its light is ink, above the ink's colour in 6 bits a channel, so that the
// greater of two cells is the one that stands out more. Cells lie in square tiles, and within those in upright strips.
// After a tile's cells come their densities: the sums of all that fell on each.
const uint cell_colour_bits = 18;
const float full_cell = 16383.0F;
const uint tile_side = 32;
const uint strip_width = 4;
const uint tile_cells = tile_side * tile_side;
const uint tile_words = 2U * tile_cells;
const float unit_density = 1024.0F;
/// In pixels: the largest radius or link that a shader splats. An invocation visits every pixel of its box.
const float largest_splat = 16.0F;

/// Only what every device splats adds to the density. A link's round ends are not counted, or short ones would weigh
/// more than their length.
inline float density_weight(float size, float reach) {
    return unit_density * min(max(3.0F - 3.0F * size / largest_splat, 0.0F), 1.0F) * size / (size + reach);
}
// As in a fractal flame, brightness goes with the logarithm of the density, and the densest parts lose their hue.
const float faintest_density = 0.5F;
const float density_octaves = 5.0F;
const float first_paling = 0.55F;
const float paling_rate = 0.8F;

inline uint cell_colour(uint colour) {
    return (colour >> 2U & 0x3FU) | (colour >> 4U & 0xFC0U) | (colour >> 6U & 0x3F000U);
}
inline uint cell_in_tile(uint x, uint y) {
    return x / strip_width * (strip_width * tile_side) + y * strip_width + x % strip_width;
}
/// Opacity mixes a colour's values with the ground's, and a cell mixes their squares. A clear ground has a luma below
/// 0.
inline float cell_strength(float opacity, float ink_luma, float ground_luma) {
    const float solid = ground_luma + opacity * (ink_luma - ground_luma);
    return full_cell * min(1.0F, ground_luma < 0.0F
                                     ? opacity
                                     : opacity * (solid + ground_luma) / max(ink_luma + ground_luma, 1e-3F));
}

// Where the chain's shaders find their buffers.
const uint binding_scans = 0;
const uint binding_blocks = 1;
const uint binding_frequencies = 2;
const uint binding_coarse = 3;
const uint binding_fine = 4;
const uint binding_target_coarse = 5;
const uint binding_target_fine = 6;
const uint binding_colours = 7;
const uint binding_origins = 8;
const uint binding_unit_circle = 9;
const uint binding_band_sums = 10;
const uint binding_sides = 11;
const uint binding_tables = 12;
const uint binding_spectra = 13;
const uint binding_discs = 14;
const uint binding_rings = 15;
const uint binding_links = 16;
const uint binding_tips = 17;
const uint binding_draws = 18;
const uint binding_joints = 19;
const uint binding_cells = 20;
const uint binding_tiles = 21;
const uint binding_heads = 22;
// The drawing shaders': what is drawn, and a second list that goes with it.
const uint binding_items = 0;
const uint binding_companions = 1;
// The transform's.
const uint binding_first_part = 0;
const uint binding_second_part = 1;
const uint binding_coarse_roots = 2;
const uint binding_fine_roots = 3;

const uint block_count_mask = 0xFF;
const uint block_is_precise = 0x100;
const uint block_is_bands = 0x200;
const uint block_ends_curve = 0x400;
const uint block_has_circles = 0x800;

/// Consecutive terms, or bands, of one curve: the work of one invocation.
struct Block {
    uint first;
    uint count_and_flags;
    uint curve;
    uint curve_first_block;
    float reach; ///< the sum of the radii
    uint curve_first_term;
    uint curve_end_term;
    uint first_term; ///< of bands too
};

/// `reach` is the block's, in pixels.
inline bool may_have_heads(Block block, float reach) {
    const uint to_end = block.curve_end_term - min(block.first_term + block_size, block.curve_end_term);
    const float crowded =
        crowd_opacity(float(min(block.first_term - block.curve_first_term, to_end)), shortest_headed_link);
    return head_opacity(reach, crowded) > 0.0F;
}

/// The positive or the negative frequencies of a band, shifted to 0 and tabulated over one period.
struct Side {
    int frequency;
    uint table;
    uint bits_and_stride; ///< log2 of the table's size, and from bit 8 the distance between its entries
    float amplitude;
};

struct Disc {
    vec2 centre;
    float radius;
    uint colour;
};

/// A circle seen from the middle of the view, in a form that stays exact however large the circle is.
struct Ring {
    vec2 outward;
    float gap; ///< how far outside the circle the middle is
    float radius;
    uint colour;
    uint unused;
};

/// Or a link's head, from its base to its point.
struct Link {
    vec2 from;
    vec2 to;
    uint colour;
    uint unused;
};

/// A straight piece of a traced curve, and when it is drawn.
struct Line {
    vec2 from;
    vec2 to;
    uvec2 begin;
    float duration;
    uint colour;
    int previous;    ///< from this line to the one that it continues, in the set; 0 for none
    float loop_size; ///< where that is the last of a closed stroke, the stroke's; otherwise 0
};

/// Where a Line goes in a morph.
struct LaterLine {
    vec2 from;
    vec2 to;
    uint colour;
    uint unused;
};

/// Here a colour of 0 is clear, and black cannot be mixed, since it stands for the layer's colour.
inline Line blend_line(Line line, LaterLine later, float share) {
    const float within = min(max(share, 0.0F), 1.0F);
    uint colour = mixed_rgb(line.colour, later.colour, within) |
                  mixed_rgb(line.colour >> 24U, later.colour >> 24U, within) << 24U;
    if ((line.colour & rgb_mask) == 0U || (later.colour & rgb_mask) == 0U)
        colour = (colour & ~rgb_mask) | ((within < 0.5F ? line.colour : later.colour) & rgb_mask);
    line.from += (later.from - line.from) * share;
    line.to += (later.to - line.to) * share;
    line.colour = colour == 0U ? 1U << 24U : colour; // all but clear
    return line;
}

/// A piece of a line in space, as it is seen. Where it joins a neighbour it is cut along their bisector, so that no
/// pixel belongs to both, in whichever order they are drawn.
struct Thread {
    vec2 from;
    vec2 to;
    vec2 first_cut; ///< the cut's normal, pointing forwards; 0 for a round end
    vec2 last_cut;
    uint colour;
    float width;
    float halo;  ///< how much ground is to be laid behind it on either side, to part it from what is further back
    float depth; ///< towards the eye
};

/// A pixel of the layer `fill`. It gains its paint in two steps, so that an edge between shapes that are filled at
/// different times is smooth in between. Lights are RGBA8, premultiplied.
struct FillPixel {
    uint early_light;
    float early_time;
    uint light;
    float time;
};

/// The front of flowing paint is soft.
const float fill_rising_time = 0.015F;
inline float fill_share(float now, float arrival) {
    const float share = min(max((now - arrival) / fill_rising_time, 0.0F), 1.0F);
    return share * share * (3.0F - 2.0F * share);
}

/// A VkDrawIndexedIndirectCommand, or for points a VkDrawIndirectCommand, and the number of items that it covers.
struct Draw {
    uint index_count;
    uint instance_count;
    uint first_index;
    int vertex_offset;
    uint first_instance;
    uint items;
    uint appended; ///< by the slice that is being culled
    uint total;    ///< in the frame so far
};
const uint draw_discs = 0;
const uint draw_rings = 1;
const uint draw_links = 2;
const uint draw_dashes = 3;
const uint draw_heads = 4;
const uint draw_count = 5;

/// Discs and dashes are points, a ring is an instance, and the rest come in batches. Dashes end at `links_end`.
inline Draw draw_of(uint list, uint items, uint links_end) {
    Draw draw = {items, 1U, list == draw_dashes ? links_end - items : 0U, 0, 0U, items, 0U, items};
    if (list == draw_rings) draw.index_count = 6U * ring_segments;
    if (list == draw_rings) draw.instance_count = items;
    const bool batched = list == draw_links || list == draw_heads;
    if (batched) draw.index_count = 6U * min(items, quads_in_batch);
    if (batched) draw.instance_count = (items + quads_in_batch - 1U) / quads_in_batch;
    return draw;
}

const uint chain_wants_circles = 1;
const uint chain_wants_links = 2;
const uint chain_culls = 4;
const uint chain_has_colours = 8;
const uint chain_wants_heads = 16;
const uint chain_tints_circles = 32;
const uint chain_tints_links = 64;
const uint chain_on_paper = 128;

struct ChainConstants {
    uvec4 camera;
    uvec2 time;
    uvec2 exact_blend; ///< of a morph, in the fixed point of the unit circle
    vec2 remainder;    ///< in pixels, for a camera beyond the range of fixed point
    vec2 half_view;
    float scale; ///< pixels in one extent
    uint flags;
    uint block_count;
    uint band_count;
    uint first_block; ///< of this dispatch
    uint end_block;
    uint highlighted;
    uint highlight_colour;
    float largest_disc; ///< up to these sizes, circles and links are splatted, or drawn as points
    float longest_dash;
    float blend;
    uint link_capacity;
    uint link_ink;
    float largest_head;
    uvec2 unused;
};

struct SplatConstants {
    uvec2 size; ///< of the pane
    uint ink;
    float opacity;
    float reach; ///< from a line's middle to the last pixel that it touches
    float ground_luma;
    uint list;     ///< draw_discs or draw_dashes
    float density; ///< 0 where crowds are not shaded by it
};

/// One step of the transforms of `width` tables, whose entries are interleaved.
struct BandTableConstants {
    uint count; ///< of entries, in all
    uint width;
    uint step;
    uint last_step;
    uint first_entry;
};

const uint fft_splits = 0;
const uint fft_joins = 1;
const uint fft_multiplies = 2;

struct FftConstants {
    uint operation;
    uint count;
    uint first_power; ///< of the roots
    uint power_step;
    uint fine_bits;
    float factor;
};

struct ScanConstants {
    uint first;
    uint count;
    uint tile;
    uint first_total;
};

const uint paint_own_colours = 1;
const uint paint_timed = 2;
const uint paint_earlier_lap = 4;

struct PaintConstants {
    vec4 ink;
    vec4 ground;
    vec2 middle; ///< of the pane, in the framebuffer
    vec2 half_view;
    vec2 offset;
    uvec2 time;
    float factor;
    float width;
    float oldest; ///< in periods, as is the length
    float trail_length;
    float fade;
    uint flags;
    uint first;
    uint count;
    float blend;
    float freshness; ///< a trail's length over that of its fresh ink
    float swell;     ///< in pixels, of its width at the tip
    float shine;     ///< how near to white it is there
};

#ifdef __cplusplus
static_assert(sizeof(Block) == 32 && sizeof(Side) == 16 && sizeof(Disc) == 16 && sizeof(Ring) == 24);
static_assert(sizeof(Link) == 24 && sizeof(Line) == 40 && sizeof(Draw) == 32);
static_assert(sizeof(ChainConstants) == 112 && sizeof(ScanConstants) == 16 && sizeof(PaintConstants) == 112);
static_assert(sizeof(LaterLine) == 24 && sizeof(SplatConstants) == 32 && sizeof(Thread) == 48);
} // namespace epi::shader
#endif

#endif
