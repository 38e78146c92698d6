#pragma once

#include "stages/cull.hpp"
#include "stages/splat_marks.hpp"

#include <array>
#include <functional>
#include <vector>

/// The stage that draws small things into cells, which splat.frag then shades. See shaders/cells.h for a cell.
namespace epi {

/// A viewport's cells.
struct CellGrid {
    Size size;
    float ground_luma = -1; ///< of what the viewport is cleared to; below 0 for nothing

    [[nodiscard]] std::size_t across() const {
        return (static_cast<std::size_t>(size.width) + shader::tile_side - 1) / shader::tile_side;
    }
    [[nodiscard]] std::size_t down() const {
        return (static_cast<std::size_t>(size.height) + shader::tile_side - 1) / shader::tile_side;
    }
    [[nodiscard]] std::size_t bytes() const { return across() * down() * shader::tile_words * sizeof(std::uint32_t); }
};

/// What splat.vert and splat.frag read.
struct CellBuffers {
    BufferPtr tiles;
    BufferPtr cells;
    std::uint32_t count = 0; ///< of tiles
};

namespace cpu {

/// What one task has to splat, sorted by the rows of tiles that it touches.
class Marks {
public:
    void add(std::span<const shader::Disc> discs, const Ink& ink, bool by_density);
    void add(std::span<const shader::Link> links, const Ink& ink, bool by_density);
    void add(const LineDraw& draw, const ViewTransform& view, const LineRange& range);

private:
    friend class Splatter;
    struct Row {
        std::vector<Mark> circles;
        std::vector<Mark> lines;
    };
    class Brush;
    void add_line(const Brush& brush, glm::vec2 from, glm::vec2 to, float opacity, float weight);
    void bin(std::vector<Mark> Row::* list, const Mark& mark, float middle, float half);

    CellGrid grid_;
    std::vector<Row> rows_;
};

/// Keeps its memory from frame to frame.
class Splatter {
public:
    void begin(const CellGrid& grid);
    /// Calls `produce(task, marks)` on all cores, and stamps what it adds.
    void splat(std::size_t tasks, const std::function<void(std::size_t, Marks&)>& produce);
    /// The tiles that were touched.
    CellBuffers upload(Commands& commands);
    /// In place of that, where the host can write the picture: shades them into the viewport, which is cleared to
    /// `ground`.
    void shade(std::span<std::uint32_t> pixels, int width, const Area& area, Colour ground);

private:
    CellGrid grid_;
    struct alignas(64) Tile {
        std::array<std::uint32_t, shader::tile_words> cells;
    };
    std::vector<Tile> tiles_;
    std::vector<std::uint8_t> touched_;
    std::vector<Marks> marks_;
};

} // namespace cpu

namespace gpu {

void begin_splatting(Commands& commands, const CellGrid& grid, CellBuffers& cells);
/// The discs and dashes of the slice that was last culled.
void splat(Commands& commands, Kernels& kernels, const ChainDraw& draw, const Slice& slice, const CulledBuffers& lists,
           const CellGrid& grid, const CellBuffers& cells);

} // namespace gpu

} // namespace epi
