// How the layer `fill` is stored, for the host and the shaders. draw/fill_tiles.hpp explains its grid, tiles and cells.
#ifndef EPICYCLES_FILL_H
#define EPICYCLES_FILL_H

#include "both_languages.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

/// The samples along one side of a detailed cell.
const uint fill_cell_samples = 32;
/// So many of them lie outside the cell on each side, for the filter to read.
const uint fill_cell_margin = 1;
/// The distance from one cell to the next, in samples. Neighbours both have the samples on the side between them.
const uint fill_cell_step = fill_cell_samples - 2 * fill_cell_margin - 1;
/// The cells along one side of a tile. A tile's buffer then never exceeds 2 MiB.
const uint fill_tile_cells = 11;
/// A tile's buffer starts with room for the numbers of so many cells. Its samples follow.
const uint fill_cell_slots = 128;

/// The paint at one point. It arrives in two steps, so that the edge between two shapes is smooth while only one of
/// them is filled. Colours are premultiplied RGBA8, and times are in periods.
struct FillSample {
    uint early_colour; ///< The colour after the first step.
    float early_time;
    uint late_colour; ///< The final colour.
    float late_time;
};

/// The index of a cell's first sample. `cell` is an index into a tile's list, whose `detailed` cells come first.
inline uint first_fill_sample(uint cell, uint detailed) {
    const uint detailed_before = min(cell, detailed);
    return detailed_before * fill_cell_samples * fill_cell_samples + (cell - detailed_before) * 4U;
}

/// A pixel is the average of the samples' squares over a box around its centre. This gives the box's side, in samples
/// that are `spacing` pixels apart.
///
/// A box of a whole pixel would keep the brightness of a thin line exactly, wherever the line lies. But the samples are
/// averages already, so edges would be blurred twice. This box is a little smaller. It touches at most 3 by 3 samples.
inline float fill_box_side(float spacing) {
    return min(max(0.87F / spacing, 1.0F), 2.0F);
}

/// The share of such a box that lies on the next sample, if its centre is `offset` from the nearest one towards that.
inline float fill_neighbour_share(float offset, float box_side) {
    return max(offset + 0.5F * box_side - 0.5F, 0.0F) / box_side;
}

/// Positions are counted from one reference sample for all tiles of a frame, so that neighbours meet exactly.
struct FillConstants {
    vec2 half_view; ///< Half of the viewport's size, in pixels.
    vec2 reference; ///< The reference sample, in pixels from the middle of the viewport, with y up.
    vec2 tile;      ///< The tile's top left corner, in samples from the reference, with y down.
    float spacing;  ///< The distance between samples, in pixels.
    float time;     ///< The present time, in periods.
    float opacity;
    uint detailed; ///< The number of the tile's detailed cells.
};

#ifdef __cplusplus
static_assert(sizeof(FillSample) == 16 && sizeof(FillConstants) == 40);
static_assert(fill_tile_cells * fill_tile_cells <= fill_cell_slots);
} // namespace epi::shader
#endif

#endif
