// The stage that rasterises small circles and links without the graphics pipeline. It runs after `cull`.
//
// It draws into cells, one for each pixel. A cell keeps the brightest shape that covers it, and a density that adds up
// all of them. Cells are stored in square tiles, and only the tiles that were touched are later shaded into the
// picture. shaders/cells.h gives the format, and device_splat.hpp has the host code of the shader.
#pragma once

#include "stages/cull.hpp"
#include "stages/splat_marks.hpp"

#include <array>
#include <functional>
#include <vector>

namespace epi {

/// The size of a viewport's grid of cells, and the background that they will be shaded on.
struct CellGrid {
    Size size; ///< The viewport's size, in pixels.
    /// The luma of the colour that the viewport is cleared to, from 0 to 1. As in the shaders, a negative value stands
    /// for a transparent background.
    float background_luma = -1;

    [[nodiscard]] std::size_t tile_columns() const {
        return (static_cast<std::size_t>(size.width) + shader::tile_side - 1) / shader::tile_side;
    }
    [[nodiscard]] std::size_t tile_rows() const {
        return (static_cast<std::size_t>(size.height) + shader::tile_side - 1) / shader::tile_side;
    }
    [[nodiscard]] std::size_t tile_count() const { return tile_columns() * tile_rows(); }
    /// Returns the size of a buffer that holds every tile.
    [[nodiscard]] std::size_t bytes() const { return tile_count() * shader::tile_words * sizeof(std::uint32_t); }
};

/// Returns the constants for one ink. Only the shader reads `list`, which says which of the culled lists it draws.
shader::SplatConstants splat_constants(const Ink& ink, const CellGrid& grid, bool by_density,
                                       std::uint32_t list = shader::draw_discs);

/// Splatted tiles on the device, as splat.vert and splat.frag read them. Both buffers have `count` slots.
struct CellBuffers {
    BufferPtr tiles; ///< For each slot, its tile's index in the grid plus one, or 0 if the slot is empty.
    BufferPtr cells; ///< For each slot, its tile's cells and densities.
    std::uint32_t count = 0;
    /// The shader::TouchedTiles, if a shader has splatted. `cells` is then indexed by tile, and not by slot.
    BufferPtr touched;
};

namespace cpu {

/// Collects the shapes that one task wants to splat, and sorts them by the rows of tiles that they touch.
class Marks {
public:
    /// These two add culled circles or links. With `by_density`, they also add to the cells' densities.
    void add(std::span<const shader::Disc> discs, const Ink& ink, bool by_density);
    void add(std::span<const shader::Link> links, const Ink& ink, bool by_density);
    /// Adds a range of a curve's lines. A trail's lines are cut to its stretch of time, and fade with age.
    void add(const LineDraw& draw, const ViewTransform& view, const LineRange& range);

private:
    friend class Splatter;
    struct Row {
        std::vector<Mark> circles;
        std::vector<Mark> lines;
    };
    class Style;
    /// Removes all marks, and makes a row for each row of tiles in `grid`.
    void reset(const CellGrid& grid);
    void add_line(const Style& style, glm::vec2 from, glm::vec2 to, float strength, float weight);
    /// Appends `mark` to `list` in each row that is within `half_height` of `middle_y`.
    void add_to_rows(std::vector<Mark> Row::* list, const Mark& mark, float middle_y, float half_height);

    CellGrid grid_;
    std::vector<Row> rows_;
};

/// Splats on all of the CPU's cores. For each viewport, call begin(), then splat() any number of times, and then
/// upload() or shade(). Keep the object from frame to frame, to reuse its memory.
class Splatter {
public:
    /// Starts a viewport, with all cells clear.
    void begin(const CellGrid& grid);
    /// Calls `produce(task, marks)` for each task below `tasks`, in parallel, and draws all that they add.
    void splat(std::size_t tasks, const std::function<void(std::size_t, Marks&)>& produce);
    /// Uploads the tiles that were touched, and clears them. If there are none, the result has no buffers.
    CellBuffers upload(Commands& commands);
    /// Shades the tiles that were touched straight into an RGBA8 image, and clears them. The image is `width` pixels
    /// wide, and `area` is the viewport in it. Whole tiles are overwritten, so the viewport must hold only
    /// `background`.
    void shade(std::span<std::uint32_t> pixels, int width, const Area& area, Colour background);

private:
    struct alignas(64) Tile {
        std::array<std::uint32_t, shader::tile_words> cells;
    };

    CellGrid grid_;
    std::vector<Tile> tiles_;
    std::vector<std::uint8_t> touched_; ///< For each tile, 1 if it has been written, and otherwise 0.
    std::vector<Marks> marks_;          ///< One for each task.
};

} // namespace cpu

} // namespace epi
