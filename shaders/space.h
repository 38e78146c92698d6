// The buffers, bindings and push constants of the 3D view's shaders. This header compiles as both C++ and GLSL.
// src/stages/space_segments.hpp says how the shaders work together.
#ifndef EPICYCLES_SPACE_H
#define EPICYCLES_SPACE_H

#include "space_look.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

// The bindings that interface.h does not have. The terms and the scan keep the bindings that they have in the plane.
const uint binding_space_blocks = 10;
const uint binding_space_projections = 11;
const uint binding_space_slots = 12;
const uint binding_space_segments = 13;
const uint binding_space_joins = 14;
const uint binding_space_state = 15;
const uint binding_space_listed = 16;
const uint binding_space_grid = 17;
const uint binding_space_order = 18;
const uint binding_space_draws = 19;
const uint binding_space_pieces = 20;
const uint binding_space_piece_count = 21;

/// Maps points in fixed point to homogeneous coordinates: x and y in pixels from the middle of the view, before the
/// division by w, and the depth. The map is affine, so x and y can be summed exactly, and only then become floats.
struct SpaceProjection {
    // What a point's x, y and z add to the homogeneous x and y, with unit_circle_bits bits after the binary point.
    uvec4 exact_x;
    uvec4 exact_y;
    uvec4 exact_z;
    uvec4 exact_origin; ///< The homogeneous x and y of the point 0, with fixed_bits bits after the binary point.
    // What one step of fixed point along x, y and z adds to the homogeneous x and y, and to the depth.
    vec4 along_x;
    vec4 along_y;
    vec4 along_z;
    vec2 centre; ///< The middle of the view, in pixels from the centre of the camera's sphere.
    float origin_depth;
    float exact_scale; ///< The number of pixels in one step of the exact sums.
    float scale;       ///< The number of pixels in one step of fixed point, before perspective.
    float radius;      ///< The radius of the camera's sphere, in pixels.
    float perspective; ///< By how much w falls for each unit of depth. It is 1 at the depth 0.
    float least_w;
};

/// A straight piece of a curve. Its points and its time are in fixed point, with fixed_bits bits after the binary
/// point.
struct SpacePiece {
    uvec4 from_xy;
    uvec4 to_xy;
    uvec4 z; ///< The z of `from`, and then that of `to`.
    uvec2 begin;
    float duration; ///< In periods.
    uint colour;    ///< An item colour, as appearance.h describes it.
};

/// Up to block_size consecutive terms of a chain in space. Terms are counted without the constant one.
struct SpaceBlock {
    uint chain;
    uint place;       ///< The number of blocks before it in its chain.
    uint first_term;  ///< The index in the buffers of the chain's first x.
    uint axis_stride; ///< The distance in the buffers from a term's x to its y, and from its y to its z.
    uint chain_terms; ///< The number of terms in the whole chain.
    float reach;      ///< The sum of its terms' radii, in steps of fixed point.
    float tail;       ///< The same, with all later blocks of its chain.
    uint unused;
};

/// What the shaders of one frame tell each other. It starts as zeros.
struct SpaceState {
    uint sort_count;   ///< The number of entries to sort.
    uint sorted_count; ///< The number that are left after the sort.
    uint groups_x;     ///< These three are the arguments of the dispatch over the listed blocks.
    uint groups_y;
    uint groups_z;
    uint listed_blocks;
    uint chain_segments; ///< The number of segments that the chains have before any thinning.
};

// The values of SpaceTarget::pass.
const uint space_counts = 0;   ///< Each item writes its number of segments to its slot.
const uint space_recounts = 1; ///< The same for chains that must be thinned.
const uint space_emits = 2;    ///< The slots have been scanned, and each item writes its segments.

/// What all the shaders that make segments need to know.
struct SpaceTarget {
    vec2 half_view;
    uint tapers;     ///< 1 if lines are wider nearer the camera, and otherwise 0.
    uint projection; ///< An index into the buffer of SpaceProjections.
    uint pass;
    uint first_slot;
    uint capacity; ///< How many segments their buffer holds.
    uint unused;
};

/// The push constants of space_pieces.comp. Times are in fixed point, as in a SpacePiece.
struct SpacePieceConstants {
    SpaceTarget target;
    uvec2 first; ///< What the pen draws before `first` or after `last` is left out.
    uvec2 last;
    uvec2 now; ///< The time from which ages are measured.
    SpaceLayerLook look;
    uint slot_count; ///< Slots beyond the last piece stay empty.
    uint merges;     ///< 1 if short pieces are merged, and otherwise 0.
};

/// The push constants of space_sum.comp, space_blocks.comp and space_chain.comp. A chain's slots are those of the tips,
/// then one for the circles of each block, and then one for the links of each block.
struct SpaceChainConstants {
    SpaceTarget target;
    uvec2 time; ///< In units of 2^-64 periods.
    SpaceChainLook look;
    uint term_count; ///< The greatest number of terms to draw of each chain, without the constant one.
    uint block_count;
    uint chain_count;
    uint room; ///< The chains are thinned if they have more segments than this.
};

/// The invocations in a workgroup of space_chain.comp: one for each circle of a block, and one for each link.
const uint space_chain_workgroup = 2U * block_size;

// The values of SpaceOrderConstants::step.
const uint space_joins = 0;
const uint space_makes_keys = 1;
const uint space_fills_draws = 2;

/// In an entry of the sorted order, this bit is set if the entry stands for the halo of the segment that it names.
const uint space_halo_bit = 0x80000000U;

/// The push constants of space_order.comp.
struct SpaceOrderConstants {
    uvec2 cells; ///< The size of the depth grid.
    uint step;
    uint total_slot; ///< The slot that holds the number of all segments.
    uint capacity;
    uint has_halos;
    uint draw_count;
    uint entries_in_draw; ///< A multiple of quads_in_batch.
};

#ifdef __cplusplus
static_assert(sizeof(SpaceProjection) == 144 && sizeof(SpacePiece) == 64 && sizeof(SpaceBlock) == 32);
static_assert(sizeof(SpaceState) == 28 && sizeof(SpaceTarget) == 32 && sizeof(SpaceOrderConstants) == 32);
static_assert(sizeof(SpacePieceConstants) == 104 && sizeof(SpaceChainConstants) == 104);
} // namespace epi::shader
#endif

#endif
