// The buffers, bindings and push constants that the host and the shaders share.
#ifndef EPICYCLES_INTERFACE_H
#define EPICYCLES_INTERFACE_H

#include "appearance.h"
#include "cells.h"

#ifdef __cplusplus
namespace epi::shader {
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
