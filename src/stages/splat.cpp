// The CPU needs no atomics, because it works in two parallel passes. In the first, each task turns its shapes into
// marks, and bins them by row of tiles. In the second, each row is drawn by one thread, from the bins of all tasks. A
// maximum or a sum of integers is the same in any order, so the result does not depend on the number of threads.
#include "stages/splat.hpp"
#include "system/memory.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <array>
#include <cmath>
#include <cstring>

namespace epi {
namespace {

/// Gives a trail's opacity at an age in periods. It interpolates a table, to avoid calling std::pow for every line.
class FadeTable {
public:
    explicit FadeTable(const TrailWindow& trail) : steps_per_period_(steps / trail.length) {
        constexpr double almost_zero = 1e-9;
        for (std::size_t step = 0; step < table_.size(); ++step) {
            const double life_left = std::max(almost_zero, 1 - static_cast<double>(step) / steps);
            table_.at(step) = static_cast<float>(std::pow(life_left, trail.fade));
        }
    }
    float operator()(double age) const {
        const auto position = static_cast<float>(std::clamp<double>(age * steps_per_period_, 0, steps));
        const auto step = static_cast<std::size_t>(position);
        return table_[step] + (table_[step + 1] - table_[step]) * (position - static_cast<float>(step));
    }

private:
    static constexpr std::size_t steps = 128;
    double steps_per_period_;
    std::array<float, steps + 2> table_{};
};

/// Empties a list for the next frame. The tasks that have much to draw change from frame to frame, so the memory of all
/// lists would keep growing if each stayed as large as it once was.
void clear_and_trim(std::vector<Mark>& list) {
    constexpr std::size_t allowed_factor = 4;
    constexpr std::size_t allowed_extra = 64;
    if (list.capacity() > allowed_factor * list.size() + allowed_extra) list = std::vector<Mark>();
    list.clear();
}

/// Copies the first `columns` pixels of row `y` of a shaded tile, which is stored in vertical strips.
void copy_tile_row(const std::uint32_t* tile, std::size_t y, std::size_t columns, std::uint32_t* out) {
    constexpr std::size_t side = shader::tile_side;
    constexpr std::size_t strip = shader::strip_width;
    std::size_t x = 0;
    for (; x + strip <= columns; x += strip) std::memcpy(out + x, &tile[x * side + y * strip], strip * sizeof(*out));
    for (; x < columns; ++x) out[x] = tile[x / strip * strip * side + y * strip + x % strip];
}

} // namespace

shader::SplatConstants splat_constants(const Ink& ink, const CellGrid& grid, bool by_density, std::uint32_t list) {
    // A line that is thinner than a pixel is drawn one pixel wide, and fainter. Antialiasing adds half a pixel.
    return {.size = glm::uvec2(grid.size.width, grid.size.height),
            .ink = ink.colour.packed(),
            .opacity = static_cast<float>(ink.colour.alpha / 255.0 * std::min(ink.width, 1.0)),
            .reach = static_cast<float>(std::max(ink.width, 1.0) / 2 + 0.5),
            .background_luma = grid.background_luma,
            .list = list,
            .density = by_density ? 1.0F : 0.0F};
}

/// Computes the fields of a Mark from a layer's ink and an item's colour. Consecutive items mostly have the same
/// colour, so the values that depend on it are cached.
class cpu::Marks::Style {
public:
    Style(const Ink& ink, const CellGrid& grid, bool by_density)
        : constants_(splat_constants(ink, grid, by_density)), middle_(glm::vec2(constants_.size) / 2.0F) {
        update_for(0);
    }

    /// `colour` is an item's colour, in the format that shaders/appearance.h describes.
    void set_colour(std::uint32_t colour) {
        if (colour != colour_) update_for(colour);
    }
    /// Converts from pixels around the viewport's middle, with y up, to pixels from its top left corner, with y down.
    [[nodiscard]] glm::vec2 to_grid(glm::vec2 point) const { return middle_ + glm::vec2(point.x, -point.y); }
    [[nodiscard]] float strength(float opacity) const {
        return shader::cell_strength(opacity_ * opacity, luma_, constants_.background_luma);
    }
    /// The same as strength(1).
    [[nodiscard]] float full_strength() const { return full_strength_; }
    /// `size` is a circle's radius or a link's length, in pixels.
    [[nodiscard]] float weight(float opacity, float size) const {
        return constants_.density * opacity_ * opacity * shader::density_weight(size, half_width());
    }
    [[nodiscard]] float half_width() const { return constants_.reach; }
    [[nodiscard]] std::uint32_t cell_colour() const { return cell_colour_; }

private:
    void update_for(std::uint32_t colour) {
        const std::uint32_t shown = (colour & shader::rgb_mask) != 0 ? colour : constants_.ink;
        colour_ = colour;
        opacity_ = constants_.opacity * static_cast<float>(shader::alpha_of(colour)) / 255;
        luma_ = shader::luma_of(shown);
        cell_colour_ = shader::cell_colour(shown);
        full_strength_ = strength(1);
    }

    shader::SplatConstants constants_;
    glm::vec2 middle_;
    std::uint32_t colour_ = 0;
    float opacity_ = 0;
    float luma_ = 0;
    float full_strength_ = 0;
    std::uint32_t cell_colour_ = 0;
};

void cpu::Marks::reset(const CellGrid& grid) {
    grid_ = grid;
    rows_.resize(grid.tile_rows());
    for (Row& row : rows_) {
        clear_and_trim(row.circles);
        clear_and_trim(row.lines);
    }
}

inline void cpu::Marks::add_to_rows(std::vector<Mark> Row::* list, const Mark& mark, float middle_y,
                                    float half_height) {
    // Shapes that are far outside the view have been culled, so these fit in an int.
    const auto first = static_cast<int>((middle_y - half_height) / shader::tile_side);
    const auto end = static_cast<int>((middle_y + half_height) / shader::tile_side + 1);
    const int end_in_grid = std::min(end, static_cast<int>(rows_.size()));
    for (int row = std::max(0, first); row < end_in_grid; ++row)
        (rows_[static_cast<std::size_t>(row)].*list).emplace_back() = mark; // Unlike push_back(), this reads registers.
}

inline void cpu::Marks::add_line(const Style& style, glm::vec2 from, glm::vec2 to, float strength, float weight) {
    const glm::vec2 start = style.to_grid(from);
    const glm::vec2 step = style.to_grid(to) - start;
    const Mark mark{.x = start.x,
                    .y = start.y,
                    .dx = step.x,
                    .dy = step.y,
                    .strength = strength,
                    .weight = weight,
                    .half_width = style.half_width(),
                    .colour = style.cell_colour()};
    add_to_rows(&Row::lines, mark, start.y + step.y / 2, std::abs(step.y) / 2 + style.half_width());
}

[[gnu::flatten]] void cpu::Marks::add(const LineDraw& draw, const ViewTransform& view, const LineRange& range) {
    Style style(draw.ink, grid_, /*by_density=*/false);
    const auto max_coordinate = static_cast<float>(std::max(view.size.width, view.size.height)) + largest_cpu_splat;
    // The lines are in the pixels of the view that they were made for. These two map them to the present view.
    const auto factor = static_cast<float>(view.scale / draw.set->scale);
    const glm::vec2 offset = to_vec2(view.to_pixels(draw.set->centre));
    const TrailWindow trail = draw.trail.value_or(TrailWindow{});
    const FadeTable fade(trail);
    const Turn now = to_turn(trail.time);
    const double oldest = trail.oldest();
    for (std::size_t index = range.first; index < range.end; ++index) {
        const shader::Line line = draw.line(index);
        // The part of the line that is shown runs from x to y, as fractions of its length.
        glm::vec2 shown(0, 1);
        float opacity = 1;
        if (draw.trail) {
            const double age = age_of(line, now, range.earlier_lap);
            shown = glm::clamp(glm::vec2(age - oldest, age) / line.duration, 0.0F, 1.0F);
            if (!(shown.x < shown.y)) continue;
            opacity = fade(age - (shown.x + shown.y) / 2 * line.duration);
        }
        const glm::vec2 from = glm::mix(line.from, line.to, shown.x) * factor + offset;
        const glm::vec2 to = glm::mix(line.from, line.to, shown.y) * factor + offset;
        // A line can be this far away only while its set is being replaced by one for the present view.
        const float coordinate_sum = std::abs(from.x) + std::abs(from.y) + std::abs(to.x) + std::abs(to.y);
        if (!(coordinate_sum < 4 * max_coordinate)) continue;
        style.set_colour(draw.uses_line_colours ? line.colour : line.colour & ~shader::rgb_mask);
        add_line(style, from, to, style.strength(opacity), /*weight=*/0);
    }
}

[[gnu::flatten]] void cpu::Marks::add(std::span<const shader::Disc> discs, const Ink& ink, bool by_density) {
    Style style(ink, grid_, by_density);
    for (const shader::Disc& disc : discs) {
        style.set_colour(disc.colour);
        const glm::vec2 centre = style.to_grid(disc.centre);
        const float opacity = shader::circle_opacity(disc.radius);
        const Mark mark{.x = centre.x,
                        .y = centre.y,
                        .dx = disc.radius,
                        .strength = style.strength(opacity),
                        .weight = style.weight(opacity, disc.radius),
                        .half_width = style.half_width(),
                        .colour = style.cell_colour()};
        add_to_rows(&Row::circles, mark, centre.y, disc.radius + style.half_width());
    }
}

[[gnu::flatten]] void cpu::Marks::add(std::span<const shader::Link> links, const Ink& ink, bool by_density) {
    constexpr float opacity = 1;
    Style style(ink, grid_, by_density);
    for (const shader::Link& link : links) {
        style.set_colour(link.colour);
        const float weight = style.weight(opacity, glm::distance(link.from, link.to));
        add_line(style, link.from, link.to, style.full_strength(), weight);
    }
}

void cpu::Splatter::begin(const CellGrid& grid) {
    // upload() and shade() leave every cell clear. If a frame was abandoned before them, the tiles are made anew.
    if (std::ranges::count(touched_, 1) > 0) tiles_.clear();
    grid_ = grid;
    touched_.assign(grid.tile_count(), 0);
}

void cpu::Splatter::splat(std::size_t tasks, const std::function<void(std::size_t, Marks&)>& produce) {
    if (tiles_.size() < touched_.size()) tiles_ = large_vector<Tile>(touched_.size());
    if (marks_.size() < tasks) marks_.resize(tasks);
    parallel_each(tasks, 1, [&](std::size_t task) {
        marks_[task].reset(grid_);
        produce(task, marks_[task]);
    });
    parallel_each(grid_.tile_rows(), 1, [&](std::size_t row) {
        const std::size_t first_tile = row * grid_.tile_columns();
        const TileRow tiles{.cells = tiles_[first_tile].cells.data(),
                            .touched = &touched_[first_tile],
                            .strips = static_cast<int>(grid_.tile_columns() * shader::tile_side / shader::strip_width),
                            .top = static_cast<int>(row * shader::tile_side)};
        for (const Marks& marks : std::span(marks_).first(tasks))
            rasterise_marks(tiles, marks.rows_[row].circles, marks.rows_[row].lines);
    });
}

CellBuffers cpu::Splatter::upload(Commands& commands) {
    // As in CellBuffers::tiles, a slot holds its tile's index plus one.
    std::vector<std::uint32_t> slots;
    for (std::uint32_t tile = 0; tile < touched_.size(); ++tile)
        if (touched_[tile] != 0) slots.push_back(tile + 1);
    if (slots.empty()) return {};

    const auto move_tiles = [&](std::span<std::uint32_t> out) {
        parallel_each(slots.size(), light_grain / shader::tile_words, [&](std::size_t slot) {
            auto& tile = tiles_[slots[slot] - 1].cells;
            std::ranges::copy(tile, &out[slot * shader::tile_words]);
            std::ranges::fill(tile, 0U);
        });
    };
    const BufferPtr cells = commands.upload<std::uint32_t>(slots.size() * shader::tile_words, move_tiles, "cells");
    std::ranges::fill(touched_, 0);
    return {
        .tiles = commands.upload(slots, "tiles"), .cells = cells, .count = static_cast<std::uint32_t>(slots.size())};
}

void cpu::Splatter::shade(std::span<std::uint32_t> pixels, int width, const Area& area, Colour background) {
    if (std::ranges::count(touched_, 1) == 0) return;
    constexpr std::size_t side = shader::tile_side;
    parallel_each(touched_.size(), grid_.tile_columns(), [&](std::size_t index) {
        if (touched_[index] == 0) return;
        touched_[index] = 0;
        auto& tile = tiles_[index].cells;
        shade_tile(tile.data(), background);

        // Tiles at the right and bottom edges may stick out of the viewport.
        const std::size_t left = index % grid_.tile_columns() * side;
        const std::size_t top = index / grid_.tile_columns() * side;
        const std::size_t columns = std::min(side, static_cast<std::size_t>(grid_.size.width) - left);
        const std::size_t rows = std::min(side, static_cast<std::size_t>(grid_.size.height) - top);
        for (std::size_t y = 0; y < rows; ++y)
            copy_tile_row(tile.data(), y, columns, &pixels[(area.top + top + y) * width + area.left + left]);
        tile.fill(0);
    });
}

} // namespace epi
