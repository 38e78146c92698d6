// The format of splatted pixels. This header compiles as both C++ and GLSL.
//
// Splatting draws many small items, called marks, into a buffer with one 32-bit cell for each pixel. A cell's high 14
// bits hold the intensity of a mark, and its low 18 bits hold the mark's colour. The greater of two cells is therefore
// the one that stands out more. Cells are stored in square tiles, and within a tile in vertical strips. After a tile's
// cells come their densities, each of which is the sum of all the marks that touched the pixel.
#ifndef EPICYCLES_CELLS_H
#define EPICYCLES_CELLS_H

#include "both_languages.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

const uint cell_colour_bits = 18U;
const float full_cell = 16383.0F; ///< The greatest intensity.
const uint tile_side = 32U;
const uint strip_width = 4U;
const uint tile_cells = tile_side * tile_side;
const uint tile_words = 2U * tile_cells;
const float unit_density = 1024.0F; ///< The stored number that stands for a density of 1.
/// The largest radius or length that a shader splats, in pixels. One invocation visits every pixel of a mark's box.
const float largest_splat = 16.0F;

/// The density that a mark adds to a pixel that it covers. `size` is its radius or length, and `line_radius` is half of
/// its width. The weight falls to 0 at largest_splat, so devices that splat larger marks give the same picture. A
/// link's round ends are not counted, or short links would weigh more than their length.
inline float density_weight(float size, float line_radius) {
    return unit_density * min(max(3.0F - 3.0F * size / largest_splat, 0.0F), 1.0F) * size / (size + line_radius);
}

// As in a fractal flame, brightness follows the logarithm of the density: tone = log2(1 + density / faintest_density)
// / density_octaves. Above the tone first_paling, the colour loses its hue at paling_rate.
const float faintest_density = 0.5F;
const float density_octaves = 5.0F;
const float first_paling = 0.55F;
const float paling_rate = 0.8F;

/// Reduces an RGBA8 colour to 6 bits for each of red, green and blue.
inline uint cell_colour(uint colour) {
    return (colour >> 2U & 0x3FU) | (colour >> 4U & 0xFC0U) | (colour >> 6U & 0x3F000U);
}
/// The index of a pixel's cell in its tile. Both coordinates must be under tile_side.
inline uint cell_in_tile(uint x, uint y) {
    return x / strip_width * (strip_width * tile_side) + y * strip_width + x % strip_width;
}
/// The intensity, up to full_cell, that looks like `opacity`. They differ because opacity mixes the values of ink and
/// background, while intensity mixes their squares. A negative `background_luma` means a transparent background.
inline float cell_strength(float opacity, float ink_luma, float background_luma) {
    const float solid = background_luma + opacity * (ink_luma - background_luma);
    return full_cell * min(1.0F, background_luma < 0.0F
                                     ? opacity
                                     : opacity * (solid + background_luma) / max(ink_luma + background_luma, 1e-3F));
}

#ifdef __cplusplus
} // namespace epi::shader
#endif

#endif
