// What the chain's compute shaders share with their host code, beyond interface.h. This header compiles as both C++ and
// GLSL.
#ifndef EPICYCLES_CHAIN_STAGES_H
#define EPICYCLES_CHAIN_STAGES_H

#include "interface.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

// These bindings are in addition to those in interface.h.
const uint binding_visible_blocks = 23;
const uint binding_bins = 24;
const uint binding_splat_dispatches = 25;
const uint binding_tile_marks = 26;
const uint binding_touched_tiles = 27;

/// With culling, the last terms of a curve are left out if their radii add up to at most this many pixels.
const float max_dropped_radius_sum = 0.05F;
/// The rounding errors of terms are independent, so their total grows with the root sum of squares of the radii. While
/// that is at most this many pixels, floats give the sum to a fiftieth of a pixel.
const float max_float_magnitude = 65536.0F;
/// A table's error is proportional to the radii of its terms. So only the last terms of a curve may be in bands: those
/// whose radii add up to this many pixels. The errors of all their tables then stay far below one pixel.
const float max_banded_radius_sum = 4000.0F;

/// How many invocations add up one block, where neighbouring invocations read neighbouring terms.
const uint summing_lanes = 16;
/// The variant of sum.comp in which one invocation adds up a whole block.
const uint sums_in_rows = 1;
/// No indirect dispatch of a looping shader has more workgroups than this, which is within every device's limit.
const uint max_looping_groups = 32768;

// The bits of ChainConstants::flags.
const uint chain_wants_circles = 1;
const uint chain_wants_links = 2;
const uint chain_culls = 4;
const uint chain_has_colours = 8;
const uint chain_wants_heads = 16;
const uint chain_tints_circles = 32;
const uint chain_tints_links = 64;
const uint chain_on_paper = 128;

/// The push constants of the chain's compute shaders.
struct ChainConstants {
    uvec4 camera;      ///< The middle of the view, in fixed point.
    uvec2 time;        ///< The present time, in units of 2^-64 periods.
    uvec2 exact_blend; ///< The same as `blend`, with unit_circle_bits bits after the binary point.
    vec2 remainder;    ///< An offset in pixels. It is 0 unless the camera is beyond the range of fixed point.
    vec2 half_view;    ///< Half of the view's size in pixels, with a margin for the width of lines.
    float scale;       ///< The number of pixels in one extent.
    uint flags;
    uint block_count;  ///< The number of blocks in the plan, with the empty one that ends it.
    uint wanted_terms; ///< The greatest number of rotating terms to draw of each curve.
    uint first_block;  ///< This dispatch takes the blocks from first_block to just before end_block.
    uint end_block;
    uint highlighted; ///< The index of the highlighted term, or 2^32 - 1 if there is none.
    uint highlight_colour;
    float largest_disc; ///< Circles up to this radius in pixels become discs, and larger ones become rings.
    float longest_dash; ///< Links up to this length in pixels become dashes.
    float blend;        ///< The progress of a morph, from 0 to 1.
    uint link_capacity; ///< How many links their buffer holds.
    uint link_ink;      ///< See ChainPalette.
    float largest_head; ///< The greatest length of an arrowhead, in pixels.
    float large_radius; ///< A block with a term of this radius or more, in extents, belongs in bin_large.
    float line_width;   ///< The width of the widest line, in pixels. It only affects costs.
    uvec2 slice_counts; ///< The number of slices of each bin. That of bin_small is 0 unless small items are splatted.
    uint bin;           ///< The bin that this dispatch culls.
    uint slice;         ///< The slice of it that this dispatch culls.
};

/// What is known of up to 64 consecutive terms, whatever N and the scale are. Lengths are in extents. The tail is this
/// block together with all later ones of its curve.
struct BlockSummary {
    Block whole; ///< The block with all its terms. Here the flag block_is_bands says that it has a band.
    float largest_radius;
    float tail_radius_sum;
    float tail_root_sum_of_squares;
    uint band;
};

/// Decides how a frame evaluates a block. It reads the constants' scale, flags, wanted_terms and highlighted.
inline Block plan_block(BlockSummary summary, ChainConstants frame) {
    Block block = summary.whole;
    const bool culls = (frame.flags & chain_culls) != 0U;
    const bool has_band = (block.count_and_flags & block_is_bands) != 0U;
    const uint all_terms = block.count_and_flags & block_count_mask;
    const float tail = summary.tail_radius_sum * frame.scale;
    block.count_and_flags &= block_ends_curve;
    block.curve_end_term =
        block.curve_first_term + min(block.curve_end_term - block.curve_first_term, frame.wanted_terms);
    if (block.first >= block.curve_end_term || (culls && tail <= max_dropped_radius_sum)) return block;

    // A band's table holds all of its terms, so the band can be used only if all of them are wanted.
    const uint count = min(all_terms, block.curve_end_term - block.first);
    const bool is_tiny = block.reach * frame.scale <= max_band_radius_sum && tail <= max_banded_radius_sum;
    if (has_band && culls && is_tiny && count == all_terms && frame.highlighted - block.first >= count) {
        block.first = summary.band;
        block.count_and_flags |= block_is_bands | 1U;
        return block;
    }
    block.count_and_flags |= count;
    if (summary.tail_root_sum_of_squares * frame.scale > max_float_magnitude) block.count_and_flags |= block_is_precise;
    if (!culls || summary.largest_radius * frame.scale >= smallest_circle) block.count_and_flags |= block_has_circles;
    return block;
}

/// True if the block's terms must be visited one by one. Any other block is empty, or is drawn as a single link.
inline bool needs_walking(Block block, ChainConstants frame) {
    const uint count = block.count_and_flags & block_count_mask;
    if (count == 0U || (block.count_and_flags & block_is_bands) != 0U) return false;
    return (frame.flags & chain_culls) == 0U || block.reach * frame.scale > band_merge_distance ||
           frame.highlighted - block.first < count;
}

// The blocks that are in view and need walking are sorted into two bins.
const uint bin_small = 0; ///< All items of these blocks are splatted, so they need no render pass.
const uint bin_large = 1; ///< These blocks may have items that the graphics pipeline draws.
const uint bin_count = 2;

/// The index of a bin's n-th block in the buffer of visible blocks. The bins fill it from opposite ends.
inline uint bin_address(uint bin, uint n, uint block_count) {
    return bin == bin_large ? n : block_count - 1U - n;
}

/// A VkDispatchIndirectCommand, and the number of items that it is for.
struct Dispatch {
    uint x;
    uint y;
    uint z;
    uint items;
};

/// What culling has found of one bin. The costs are 64-bit sums of the functions below, with the low word first.
struct Bin {
    Dispatch walk; ///< The dispatch of cull.comp for any one slice, and the number of blocks in the whole bin.
    uvec2 splatting_cost;
    uvec2 drawing_cost;
};

// Costs are measured in shaded pixels. Antialiasing adds a pixel on each side of a line.
const uint primitive_cost = 10;

/// The cost of a disc or a dash that is `size` pixels across, for which a whole square is visited.
inline float square_cost(float size, float width) {
    return float(primitive_cost) + (size + width + 2.0F) * (size + width + 2.0F);
}
inline float line_cost(float span, float width) {
    return float(primitive_cost) + (span + width + 2.0F) * (width + 2.0F);
}
/// The view limits how much of a large circle is drawn. `view_radius` is half of its diagonal.
inline float ring_cost(float radius, float width, float view_radius) {
    const float turn = 6.2831853F;
    return line_cost(turn * min(radius, view_radius), width);
}

/// The tiles that splat.comp has touched, as commands that take one of them for each quad or workgroup.
struct TouchedTiles {
    Draw shading;
    Dispatch clearing;
};

#ifdef __cplusplus
static_assert(sizeof(ChainConstants) == 128 && sizeof(BlockSummary) == 48 && sizeof(Dispatch) == 16);
static_assert(sizeof(Bin) == 32 && sizeof(TouchedTiles) == 48);
} // namespace epi::shader
#endif

#endif
