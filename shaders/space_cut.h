// What space_cut.comp and the host share. This header compiles as both C++ and GLSL.
#ifndef EPICYCLES_SPACE_CUT_H
#define EPICYCLES_SPACE_CUT_H

#include "both_languages.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

/// No piece of a curve in space is further than this many pixels from it, before the camera's magnification.
const float space_piece_flatness = 0.2F;
/// Curves that would need more pieces are cut again, with limits that are `space_coarsening` times as loose.
const uint most_space_pieces = 1U << 18U;
const float space_coarsening = 4.0F;
/// The device tries so many limits. The last leads to one piece for each chain at any zoom that floats allow.
const uint space_cut_attempts = 8;

/// It starts as zeros.
struct SpaceCutState {
    uint piece_count;
    /// The pieces that each attempt needs. Once that is more than there is room for, it is no longer exact.
    uint needed[space_cut_attempts]; // NOLINT(modernize-avoid-c-arrays): GLSL has no std::array.
};

/// The push constants of space_cut.comp.
struct SpaceCutConstants {
    float scale; ///< The number of pixels in one unit of the table.
    /// What is further than this many pixels from the middle of the view is left out. If it is 0, nothing is.
    float view_radius;
    uint bits; ///< The level of the leaves of the curves' trees.
    uint chains;
    uint level; ///< Each invocation takes an interval of this level.
    uint capacity;
    uint attempt; ///< The attempt whose pieces are counted. With space_cut_attempts, the pieces are written.
};

#ifdef __cplusplus
static_assert(sizeof(SpaceCutState) == 36 && sizeof(SpaceCutConstants) == 28);
} // namespace epi::shader
#endif

#endif
