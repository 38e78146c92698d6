// What the host and prefix_sum.comp share. This header compiles as both C++ and GLSL.
#ifndef EPICYCLES_PREFIX_SUM_H
#define EPICYCLES_PREFIX_SUM_H
#include "both_languages.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

const uint binding_summed_values = 0;
const uint binding_tile_totals = 1;

const uint prefix_sum_run = 16; ///< How many consecutive values one invocation adds up.

// The values of PrefixSumConstants::step, in the order in which they run.
const uint prefix_sum_reduces = 0;
const uint prefix_sum_scans_totals = 1;
const uint prefix_sum_scans_tiles = 2;

/// The push constants of prefix_sum.comp.
struct PrefixSumConstants {
    uint step;
    uint count;
    uint tiles;
};

#ifdef __cplusplus
} // namespace epi::shader
#endif
#endif
