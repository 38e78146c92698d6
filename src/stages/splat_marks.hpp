#pragma once

#include "base/colour.hpp"

#include <cstdint>
#include <span>

namespace epi {

/// A line or a circle to be stamped into cells, in pixels from the top left of a viewport.
struct Mark {
    float x = 0;
    float y = 0;
    float across = 0; ///< from a line's start to its end; a circle's radius
    float down = 0;
    float strength = 0;
    float weight = 0; ///< what it adds to the density
    float reach = 0;
    std::uint32_t colour = 0;
};

/// One row of tiles.
struct CellRow {
    std::uint32_t* cells = nullptr;
    std::uint8_t* touched = nullptr; ///< by tile
    int strips = 0;
    int top = 0;
};

/// With vector instructions, each of which does a square of four cells a side.
void stamp_marks(const CellRow& row, std::span<const Mark> circles, std::span<const Mark> lines);

/// As splat.frag does: replaces a tile's cells by RGBA8 pixels. A clear ground gives premultiplied alpha.
void shade_tile(std::uint32_t* cells, Colour ground);

} // namespace epi
