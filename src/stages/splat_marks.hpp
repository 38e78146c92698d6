// The inner loops of the CPU's splatting, which use vector instructions. shaders/cells.h describes cells and tiles.
#pragma once

#include "base/colour.hpp"

#include <cstdint>
#include <span>

namespace epi {

/// A line or a circle that is ready to be rasterised into cells. Lengths are in pixels, and y points down.
struct Mark {
    float x = 0; ///< With `y`, the line's start or the circle's centre, from the viewport's top left corner.
    float y = 0;
    float dx = 0; ///< With `dy`, the vector from the line's start to its end. For a circle, `dx` is the radius.
    float dy = 0;
    float strength = 0;       ///< The brightness of a fully covered cell, from 0 to shader::full_cell.
    float weight = 0;         ///< What it adds to the density of a fully covered cell.
    float half_width = 0;     ///< The distance from the stroke's centre line at which the coverage falls to 0.
    std::uint32_t colour = 0; ///< The colour, from shader::cell_colour().

    /// This is valid only for a circle.
    [[nodiscard]] float radius() const { return dx; }
};

/// One row of tiles, across the whole viewport.
struct TileRow {
    std::uint32_t* cells = nullptr;  ///< The words of the row's tiles. The address is a multiple of 64.
    std::uint8_t* touched = nullptr; ///< A flag for each tile, which is set to 1 when the tile is written.
    int strips = 0;                  ///< The row's width, in strips of shader::strip_width cells.
    int top = 0;                     ///< The y of the row's top edge, in pixels.
};

/// Draws into `row` the parts of the marks that lie in it. The order of the marks does not change the result.
void rasterise_marks(const TileRow& row, std::span<const Mark> circles, std::span<const Mark> lines);

/// Replaces each cell of one tile by its RGBA8 pixel, as shaders/splat.frag would shade it. If `background` is
/// transparent, the pixels have premultiplied alpha. Otherwise they are opaque.
void shade_tile(std::uint32_t* cells, Colour background);

} // namespace epi
