#include "stages/splat.hpp"
#include "system/memory.hpp"

#include <glm/geometric.hpp>

#include <array>
#include <cmath>
#include <cstring>

namespace epi {
namespace {

shader::SplatConstants constants_for(const Ink& ink, const CellGrid& grid, bool by_density, std::uint32_t list = 0) {
    return {glm::uvec2(grid.size.width, grid.size.height),
            ink.colour.packed(),
            static_cast<float>(ink.colour.alpha / 255.0 * std::min(ink.width, 1.0)),
            static_cast<float>(std::max(ink.width, 1.0) / 2 + 0.5),
            grid.ground_luma,
            list,
            by_density ? 1.0F : 0.0F};
}

} // namespace

/// An ink, and the colour of an item that is drawn with it. Neighbours mostly share theirs.
class cpu::Marks::Brush {
public:
    Brush(const Ink& ink, const CellGrid& grid, bool by_density)
        : ink_(constants_for(ink, grid, by_density)), middle_(glm::vec2(ink_.size) / 2.0F) {
        mix_for(0);
    }

    void take(std::uint32_t colour) {
        if (colour != colour_) mix_for(colour);
    }
    [[nodiscard]] glm::vec2 in_pane(glm::vec2 point) const { return middle_ + glm::vec2(point.x, -point.y); }
    [[nodiscard]] float strength(float opacity) const {
        return shader::cell_strength(opacity_ * opacity, luma_, ink_.ground_luma);
    }
    [[nodiscard]] float weight(float opacity, float size) const {
        return ink_.density * opacity_ * opacity * shader::density_weight(size, ink_.reach);
    }
    [[nodiscard]] float reach() const { return ink_.reach; }
    [[nodiscard]] std::uint32_t cell_colour() const { return cell_colour_; }

private:
    void mix_for(std::uint32_t colour) {
        const std::uint32_t shown = (colour & shader::rgb_mask) != 0 ? colour : ink_.ink;
        colour_ = colour;
        opacity_ = ink_.opacity * static_cast<float>(shader::alpha_of(colour)) / 255;
        luma_ = shader::luma_of(shown);
        cell_colour_ = shader::cell_colour(shown);
    }

    shader::SplatConstants ink_;
    glm::vec2 middle_;
    std::uint32_t colour_ = 0;
    float opacity_ = 0;
    float luma_ = 0;
    std::uint32_t cell_colour_ = 0;
};

inline void cpu::Marks::bin(std::vector<Mark> Row::* list, const Mark& mark, float middle, float half) {
    // What lies far outside has been culled, so these fit an int.
    const int end = std::min(static_cast<int>((middle + half) / shader::tile_side + 1), static_cast<int>(rows_.size()));
    for (int row = std::max(0, static_cast<int>((middle - half) / shader::tile_side)); row < end; ++row)
        (rows_[static_cast<std::size_t>(row)].*list).push_back(mark);
}

void cpu::Marks::add(std::span<const shader::Disc> discs, const Ink& ink, bool by_density) {
    Brush brush(ink, grid_, by_density);
    for (const shader::Disc& disc : discs) {
        brush.take(disc.colour);
        const glm::vec2 centre = brush.in_pane(disc.centre);
        const float opacity = shader::circle_opacity(disc.radius);
        bin(&Row::circles,
            {centre.x, centre.y, disc.radius, 0, brush.strength(opacity), brush.weight(opacity, disc.radius),
             brush.reach(), brush.cell_colour()},
            centre.y, disc.radius + brush.reach());
    }
}

void cpu::Marks::add(std::span<const shader::Link> links, const Ink& ink, bool by_density) {
    Brush brush(ink, grid_, by_density);
    for (const shader::Link& link : links) {
        brush.take(link.colour);
        const glm::vec2 start = brush.in_pane(link.from);
        const glm::vec2 step = brush.in_pane(link.to) - start;
        bin(&Row::lines,
            {start.x, start.y, step.x, step.y, brush.strength(1), brush.weight(1, glm::length(step)), brush.reach(),
             brush.cell_colour()},
            start.y + step.y / 2, std::abs(step.y) / 2 + brush.reach());
    }
}

void cpu::Splatter::begin(const CellGrid& grid) {
    // Uploading or shading leaves the cells clear, unless a frame was given up half way.
    if (std::ranges::count(touched_, 1) > 0) tiles_.clear();
    grid_ = grid;
    touched_.assign(grid.across() * grid.down(), 0);
}

void cpu::Splatter::splat(std::size_t tasks, const std::function<void(std::size_t, Marks&)>& produce) {
    if (tiles_.size() < touched_.size()) tiles_ = large_vector<Tile>(touched_.size());
    if (marks_.size() < tasks) marks_.resize(tasks);
    parallel_each(tasks, 1, [&](std::size_t task) {
        Marks& marks = marks_[task];
        marks.grid_ = grid_;
        marks.rows_.resize(grid_.down());
        // Which tasks have much to draw changes, so lists that stayed as large as they once were would add up.
        for (Marks::Row& row : marks.rows_)
            for (std::vector<Mark>* list : {&row.circles, &row.lines}) {
                if (list->capacity() > 4 * list->size() + 64) *list = std::vector<Mark>();
                list->clear();
            }
        produce(task, marks);
    });
    parallel_each(grid_.down(), 1, [&](std::size_t row) {
        const CellRow cells{tiles_[row * grid_.across()].cells.data(), &touched_[row * grid_.across()],
                            static_cast<int>(grid_.across() * shader::tile_side / shader::strip_width),
                            static_cast<int>(row * shader::tile_side)};
        for (const Marks& marks : std::span(marks_).first(tasks))
            stamp_marks(cells, marks.rows_[row].circles, marks.rows_[row].lines);
    });
}

CellBuffers cpu::Splatter::upload(Commands& commands) {
    std::vector<std::uint32_t> tiles;
    for (std::uint32_t tile = 0; tile < touched_.size(); ++tile)
        if (touched_[tile] != 0) tiles.push_back(tile + 1);
    if (tiles.empty()) return {};
    const BufferPtr cells =
        commands.upload<std::uint32_t>(tiles.size() * shader::tile_words, [&](std::span<std::uint32_t> out) {
            parallel_each(tiles.size(), light_grain / shader::tile_words, [&](std::size_t slot) {
                auto& tile = tiles_[tiles[slot] - 1].cells;
                std::ranges::copy(tile, &out[slot * shader::tile_words]);
                std::ranges::fill(tile, 0U);
            });
        });
    std::ranges::fill(touched_, 0);
    return {commands.upload(tiles), cells, static_cast<std::uint32_t>(tiles.size())};
}

void cpu::Splatter::shade(std::span<std::uint32_t> pixels, int width, const Area& area, Colour ground) {
    if (std::ranges::count(touched_, 1) == 0) return;
    constexpr std::size_t side = shader::tile_side;
    constexpr std::size_t strip = shader::strip_width;
    parallel_each(touched_.size(), grid_.across(), [&](std::size_t index) {
        if (std::exchange(touched_[index], 0) == 0) return;
        auto& tile = tiles_[index].cells;
        shade_tile(tile.data(), ground);
        const std::size_t left = index % grid_.across() * side;
        const std::size_t top = index / grid_.across() * side;
        const std::size_t columns = std::min(side, static_cast<std::size_t>(grid_.size.width) - left);
        for (std::size_t y = 0; y < std::min(side, static_cast<std::size_t>(grid_.size.height) - top); ++y) {
            std::uint32_t* const row = &pixels[(area.top + top + y) * width + area.left + left];
            std::size_t x = 0;
            for (; x + strip <= columns; x += strip)
                std::memcpy(row + x, &tile[x * side + y * strip], strip * sizeof(*row));
            for (; x < columns; ++x) row[x] = tile[x / strip * strip * side + y * strip + x % strip];
        }
        tile.fill(0);
    });
}

void gpu::begin_splatting(Commands& commands, const CellGrid& grid, CellBuffers& cells) {
    cells.count = static_cast<std::uint32_t>(grid.across() * grid.down());
    commands.device().memory().reserve(cells.tiles, cells.count * sizeof(std::uint32_t));
    commands.device().memory().reserve(cells.cells, grid.bytes());
    commands.clear(cells.tiles);
    commands.clear(cells.cells);
    commands.barrier();
}

void gpu::splat(Commands& commands, Kernels& kernels, const ChainDraw& draw, const Slice& slice,
                const CulledBuffers& lists, const CellGrid& grid, const CellBuffers& cells) {
    const Bindings bindings{{shader::binding_discs, lists.discs},
                            {shader::binding_links, lists.links},
                            {shader::binding_draws, lists.draws},
                            {shader::binding_cells, cells.cells},
                            {shader::binding_tiles, cells.tiles}};
    if (draw.circles.colour.visible())
        kernels.run(commands, {"splat"}, bindings,
                    constants_for(draw.circles, grid, draw.tinting.circles, shader::draw_discs),
                    kernels.groups_for(slice.circles + shader::block_size), slice.drawing_seconds);
    if (draw.links.colour.visible())
        kernels.run(commands, {"splat"}, bindings,
                    constants_for(draw.links, grid, draw.tinting.links, shader::draw_dashes),
                    kernels.groups_for(slice.links), slice.drawing_seconds);
}

} // namespace epi
