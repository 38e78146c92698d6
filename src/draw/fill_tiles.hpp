// The layer `fill` as a texture, which can be drawn in any view and at any time.
//
// The paint is sampled on a square grid over the plane. Each sample is the average over its own square, and knows when
// it is painted. The grid is cut into tiles, which are painted and uploaded one by one, and each tile into cells. A
// "detailed" cell keeps all its samples. In a "smooth" cell the paint changes evenly, so it keeps only its four
// corners. An empty cell is left out.
#pragma once

#include "base/image.hpp"
#include "draw/display_list.hpp"
#include "fill.h"

#include <memory>
#include <vector>

namespace epi {

/// The distance from one tile to the next, in samples.
constexpr int fill_tile_step = shader::fill_tile_cells * shader::fill_cell_step;

/// Columns go to the right, and rows go down.
struct TileIndex {
    int column = 0;
    int row = 0;

    bool operator==(const TileIndex&) const = default;
};

/// A rectangle of tiles. `end` is one past its last column and row.
struct TileRange {
    TileIndex first;
    TileIndex end;

    bool operator==(const TileRange&) const = default;
    [[nodiscard]] bool contains(TileIndex tile) const {
        return tile.column >= first.column && tile.column < end.column && tile.row >= first.row && tile.row < end.row;
    }
};

struct FillGrid {
    Point origin;     ///< The point of the drawing at the top left sample of the tile (0, 0).
    double scale = 1; ///< The number of samples in one unit of the drawing.

    bool operator==(const FillGrid&) const = default;
    /// The point of the drawing at a tile's top left sample.
    [[nodiscard]] Point corner_of(TileIndex tile) const {
        return origin + Point(tile.column, -tile.row) * (fill_tile_step / scale);
    }
    /// The tiles that a view shows.
    [[nodiscard]] TileRange tiles_in(const ViewTransform& view) const;
    /// Whether each of the view's pixels has a sample at its centre, and there are no others.
    [[nodiscard]] bool is_aligned_with(const ViewTransform& view) const;
};

/// The grid that is aligned with a view. Views that differ by whole pixels get the same one. Its origin is near
/// `anchor`.
FillGrid aligned_fill_grid(const ViewTransform& view, Point anchor);

/// A level of a pyramid of grids, for a camera that moves. One level serves all centres, and half an octave of scales.
FillGrid pyramid_fill_grid(double view_scale, Point anchor);

struct FillTile {
    TileIndex index;
    std::vector<std::uint32_t> cells; ///< Each cell's number, counted row by row from the tile's top left corner.
    std::uint32_t detailed = 0;       ///< So many cells at the start of the list are detailed. The rest are smooth.
    std::vector<shader::FillSample> samples; ///< Those of each cell in turn, row by row.
    float first_arrival = 1;                 ///< The earliest time at which a sample gets any paint.
    float last_arrival = 0;                  ///< The latest time at which a sample gets its final colour.

    /// The size of its buffer on a device.
    [[nodiscard]] std::size_t bytes() const {
        return shader::fill_cell_slots * sizeof(std::uint32_t) + samples.size() * sizeof(shader::FillSample);
    }
};

/// Some tiles of one grid. Images share tiles, so a renderer uploads only those that it has not seen.
struct FillImage {
    FillGrid grid;
    std::vector<std::shared_ptr<const FillTile>> tiles;
};

/// A part of a viewport's pixels.
struct ShadedFill {
    Area area;
    Image image; ///< Its alpha is premultiplied.
};

/// The CPU twin of the fill's shaders. The result's area just holds the cells in view, and is empty if there are none.
/// The draw must have an image.
ShadedFill shade_fill(const FillDraw& draw, const ViewTransform& view);

} // namespace epi
