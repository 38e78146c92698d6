// The format of splatted pixels, for the host and the shaders alike.
#ifndef EPICYCLES_CELLS_H
#define EPICYCLES_CELLS_H

#include "both_languages.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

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

#ifdef __cplusplus
} // namespace epi::shader
#endif

#endif
