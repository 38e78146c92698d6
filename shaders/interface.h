// The buffers, bindings and push constants that the host and the shaders share. This header compiles as both C++ and
// GLSL, so the two sides cannot disagree about a layout.
#ifndef EPICYCLES_INTERFACE_H
#define EPICYCLES_INTERFACE_H

#include "appearance.h"
#include "cells.h"
#include "chain_colours.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

// A chain's lengths are measured in extents: see TermSurvey::extent(). They are floats, or 64-bit fixed point numbers
// with the low word first.
const int fixed_bits = 59;              ///< The bits after the binary point of a length.
const int unit_circle_bits = 62;        ///< The bits after the binary point of a sine or cosine.
const uint unit_circle_index_bits = 14; ///< The table of sines and cosines has 2 to this power entries.

const uint block_size = 64;            ///< The greatest number of terms or bands in a block.
const uint scan_tile = 256;            ///< How many blocks are scanned together.
const uint quads_in_batch = 128;       ///< How many quads one instance of a draw holds.
const uint ring_segments = 32;         ///< The greatest number of quads along a large circle.
const int band_taps = 6;               ///< How many entries of a band's table are interpolated.
const float band_kernel_shape = 13.8F; ///< The beta of the interpolation kernel exp(beta (sqrt(1 - z^2) - 1)).

// The bindings of the chain's compute shaders.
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
const uint binding_summaries = 10;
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
// The bindings of the drawing shaders: the items to draw, and a second buffer that some of them need.
const uint binding_items = 0;
const uint binding_companions = 1;
// The bindings of fft.glsl.
const uint binding_first_part = 0;
const uint binding_second_part = 1;
const uint binding_coarse_roots = 2;
const uint binding_fine_roots = 3;

// The parts of Block::count_and_flags.
const uint block_count_mask = 0xFF;
const uint block_is_precise = 0x100;  ///< Its terms are rotated in fixed point.
const uint block_is_bands = 0x200;    ///< Its elements are bands, not terms.
const uint block_ends_curve = 0x400;  ///< It is the last block of its curve.
const uint block_has_circles = 0x800; ///< Some of its circles are large enough to draw.

/// Consecutive terms, or consecutive bands, of one curve. Terms are numbered through all curves,
/// without their constant terms.
struct Block {
    uint first; ///< The index of the first term or band.
    uint count_and_flags;
    uint curve;
    uint curve_first_block;
    float reach; ///< The sum of the terms' radii, in extents.
    uint curve_first_term;
    uint curve_end_term; ///< One past the curve's last term that is drawn.
    uint first_term;     ///< The index of the first term, also in a block of bands.
};

/// False if no link of the block can have an arrowhead. `longest_link` is a bound in pixels.
inline bool may_have_heads(Block block, float longest_link) {
    // Crowding depends only on the distance from the nearer end of the chain, so the block's least distance is used.
    const uint count = block.curve_end_term - block.curve_first_term;
    const uint first = block.first_term - block.curve_first_term;
    const uint end = min(first + block_size, count);
    const float crowd = crowd_opacity(min(first, count - end), count, shortest_headed_link);
    return head_opacity(longest_link, crowd) > 0.0F;
}

/// The positive or the negative frequencies of a band, shifted to frequency 0 and tabulated over one period.
struct Side {
    int frequency;        ///< The frequency that was shifted to 0.
    uint table;           ///< The index of the table's first entry.
    uint bits_and_stride; ///< The low byte is log2 of the table's size. The rest is the distance between its entries.
    float amplitude;      ///< The factor that turns the table's values into extents.
};

// The items below are drawn. Their lengths are in pixels, and their positions are from the middle of the view, with y
// up. appearance.h describes their colours. Fields named `unused` are padding.

/// A small circle.
struct Disc {
    vec2 centre;
    float radius;
    uint colour;
};

/// A large circle. It is described from the middle of the view, which stays accurate however far away its centre is.
struct Ring {
    vec2 outward; ///< The unit vector from the centre towards the middle of the view.
    float gap;    ///< How far the middle of the view is outside the circle. It is negative inside.
    float radius;
    uint colour;
    uint unused;
};

/// A link of a chain, or an arrowhead from its base to its point. A short link is also called a dash.
struct Link {
    vec2 from;
    vec2 to;
    uint colour;
    uint unused;
};

/// A straight piece of a curve, with the time at which the pen draws it.
struct Line {
    vec2 from;
    vec2 to;
    uvec2 begin;    ///< The time at `from`, in units of 2^-64 periods.
    float duration; ///< The time from `from` to `to`, in periods.
    uint colour;
    int previous;    ///< The index of the line that this one continues, minus its own index. It is 0 if there is none.
    float loop_size; ///< For the first line of a closed stroke, the size of that stroke. Otherwise it is 0.
};

/// Where a Line is at the end of a morph.
struct LaterLine {
    vec2 from;
    vec2 to;
    uint colour;
    uint unused;
};

/// Moves a line by `share` of the way through a morph. In the arguments, a colour of 0 is transparent. Black stands for
/// the layer's colour and cannot be interpolated, so a change to or from it happens at half way.
inline Line blend_line(Line line, LaterLine later, float share) {
    const float clamped = min(max(share, 0.0F), 1.0F);
    uint colour = mixed_rgb(line.colour, later.colour, clamped) |
                  mixed_rgb(line.colour >> 24U, later.colour >> 24U, clamped) << 24U;
    if ((line.colour & rgb_mask) == 0U || (later.colour & rgb_mask) == 0U)
        colour = (colour & ~rgb_mask) | ((clamped < 0.5F ? line.colour : later.colour) & rgb_mask);
    line.from += (later.from - line.from) * share;
    line.to += (later.to - line.to) * share;
    // As an item's colour, 0 would be opaque, so the least alpha is used instead.
    line.colour = colour == 0U ? 1U << 24U : colour;
    return line;
}

/// A projected piece of a line in space. Where it joins a neighbour, both are cut along the bisector of their angle. No
/// pixel then belongs to both, so they can be drawn in either order.
struct SpaceSegment {
    vec2 from;
    vec2 to;
    vec2 first_cut; ///< The normal of the cut at `from`, pointing along the line. It is 0 for a round end.
    vec2 last_cut;  ///< The same at `to`.
    uint colour;    ///< Plain RGBA8, not an item colour.
    float width;
    float halo;  ///< The width of a border in the background's colour, which separates it from lines further back.
    float depth; ///< Greater is nearer the camera.
};

/// A VkDrawIndexedIndirectCommand, or for points a VkDrawIndirectCommand, and the number of items that it covers.
struct Draw {
    uint index_count;
    uint instance_count;
    uint first_index;
    int vertex_offset;
    uint first_instance;
    uint items;
    uint appended; ///< The counter of the items that culling has appended for the present slice.
    uint total;    ///< The number of items in the frame so far.
};

// The culled lists, as indices into a buffer of Draws.
const uint draw_discs = 0;
const uint draw_rings = 1;
const uint draw_links = 2;
const uint draw_dashes = 3;
const uint draw_heads = 4;
const uint draw_count = 5;

/// The draw for a list of `items` items. Discs and dashes are points, each ring is an instance, and links and heads are
/// batches of quads. The dashes are stored just before the index `links_end` in the buffer of links.
inline Draw draw_of(uint list, uint items, uint links_end) {
    Draw draw = {items, 1U, list == draw_dashes ? links_end - items : 0U, 0, 0U, items, 0U, items};
    if (list == draw_rings) draw.index_count = 6U * ring_segments;
    if (list == draw_rings) draw.instance_count = items;
    const bool batched = list == draw_links || list == draw_heads;
    if (batched) draw.index_count = 6U * min(items, quads_in_batch);
    if (batched) draw.instance_count = (items + quads_in_batch - 1U) / quads_in_batch;
    return draw;
}

/// The push constants of splat.comp.
struct SplatConstants {
    uvec2 size; ///< The viewport's size in pixels.
    uint ink;   ///< The layer's colour.
    float opacity;
    float reach;           ///< The distance from a line's middle at which its coverage falls to 0, in pixels.
    float background_luma; ///< The background's luma. It is negative for a transparent background.
    uint list;             ///< Either draw_discs or draw_dashes.
    float density; ///< A factor for the density that marks add. It is 0 if crowds are not shaded by their density.
};

/// The push constants of band_tables.comp: one step of the transforms of `width` tables whose entries are interleaved.
struct BandTableConstants {
    uint count; ///< The number of entries in all these tables.
    uint width;
    uint step;
    uint last_step;
    uint first_entry; ///< Where the last step writes in the buffer of tables.
};

// The values of FftConstants::operation.
const uint fft_splits = 0;
const uint fft_joins = 1;
const uint fft_multiplies = 2;

/// The push constants of fft.glsl. Element i is twiddled by the root of unity number (first_power + i) * power_step.
struct FftConstants {
    uint operation;
    uint count;
    uint first_power;
    uint power_step;
    uint fine_bits; ///< How many low bits of a root's number index the fine table.
    float factor;   ///< The factor by which fft_multiplies scales its product.
};

/// The push constants of the scans, which cut `count` values from the index `first` into tiles of `tile` values.
struct ScanConstants {
    uint first;
    uint count;
    uint tile;
    uint first_total; ///< The index at which the tiles' totals are written.
};

// The bits of PaintConstants::flags.
const uint paint_item_colours = 1;  ///< An item's colour replaces the layer's. Otherwise only its alpha is used.
const uint paint_timed = 2;         ///< The lines are a trail.
const uint paint_earlier_lap = 4;   ///< The lines were drawn in the period before the present one.
const uint paint_whole_grid = 8;    ///< The buffer of cells holds every tile, and not only those that are listed.
const uint paint_shows_pieces = 16; ///< Neighbouring lines get the two colours below in turn.
const uint even_piece_colour = 0xFF3C8CFFU;
const uint odd_piece_colour = 0xFFFFB43CU;

/// The push constants of all drawing shaders but the fill's. Lengths are in pixels, and times are in periods.
struct PaintConstants {
    vec4 ink; ///< The layer's colour, not premultiplied.
    vec4 background;
    vec2 middle;    ///< The middle of the viewport, in the framebuffer.
    vec2 half_view; ///< Half of the viewport's size.
    vec2 offset;    ///< A Line's points are multiplied by `scale`, and then moved by this.
    uvec2 time;     ///< The present time, in units of 2^-64 periods.
    float scale;
    float width;
    float oldest; ///< The age of the oldest ink that is drawn.
    float trail_length;
    float fade; ///< The exponent with which a trail fades. At 0 it does not fade.
    uint flags;
    uint first; ///< The index of the first item to draw.
    uint count;
    float blend;     ///< The progress of a morph, from 0 to 1.
    float freshness; ///< The trail's length divided by the length of its fresh part.
    float swell;     ///< How much wider the trail is at the tip.
    float shine;     ///< How near to white the trail is at the tip, from 0 to 1.
};

#ifdef __cplusplus
static_assert(sizeof(Block) == 32 && sizeof(Side) == 16 && sizeof(Disc) == 16 && sizeof(Ring) == 24);
static_assert(sizeof(Link) == 24 && sizeof(Line) == 40 && sizeof(Draw) == 32);
static_assert(sizeof(ScanConstants) == 16 && sizeof(PaintConstants) == 112);
static_assert(sizeof(LaterLine) == 24 && sizeof(SplatConstants) == 32 && sizeof(SpaceSegment) == 48);
} // namespace epi::shader
#endif

#endif
