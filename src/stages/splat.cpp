#include "stages/splat.hpp"
#include "system/memory.hpp"

#include <glm/common.hpp>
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

/// A trail's opacity by age, without a power for each line.
class Fade {
public:
    explicit Fade(const TrailWindow& trail) : steps_in_period_(steps / trail.length) {
        for (std::size_t step = 0; step < table_.size(); ++step)
            table_.at(step) =
                static_cast<float>(std::pow(std::max(1e-9, 1 - static_cast<double>(step) / steps), trail.fade));
    }
    float operator()(double age) const {
        const auto place = static_cast<float>(std::clamp<double>(age * steps_in_period_, 0, steps));
        const auto step = static_cast<std::size_t>(place);
        return table_[step] + (table_[step + 1] - table_[step]) * (place - static_cast<float>(step));
    }

private:
    static constexpr std::size_t steps = 128;
    double steps_in_period_;
    std::array<float, steps + 2> table_{};
};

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

inline void cpu::Marks::add_line(const Brush& brush, glm::vec2 from, glm::vec2 to, float opacity, float weight) {
    const glm::vec2 start = brush.in_pane(from);
    const glm::vec2 step = brush.in_pane(to) - start;
    bin(&Row::lines,
        {start.x, start.y, step.x, step.y, brush.strength(opacity), weight, brush.reach(), brush.cell_colour()},
        start.y + step.y / 2, std::abs(step.y) / 2 + brush.reach());
}

void cpu::Marks::add(const LineDraw& draw, const ViewTransform& view, const LineRange& range) {
    Brush brush(draw.ink, grid_, false);
    const auto far = static_cast<float>(std::max(view.size.width, view.size.height)) + largest_cpu_splat;
    const auto factor = static_cast<float>(view.scale / draw.set->scale);
    const glm::vec2 offset = to_vec2(view.to_pixels(draw.set->centre));
    const TrailWindow trail = draw.trail.value_or(TrailWindow{});
    const Fade fade(trail);
    const Turn now = to_turn(trail.time);
    const double oldest = trail.oldest();
    for (std::size_t index = range.first; index < range.end; ++index) {
        const shader::Line line = draw.line(index);
        glm::vec2 kept(0, 1);
        float opacity = 1;
        if (draw.trail) {
            const Turn begin = from_words(line.begin.x, line.begin.y);
            const double age = static_cast<double>(now - begin) * 0x1p-64 + (range.earlier_lap && now >= begin ? 1 : 0);
            kept = glm::clamp(glm::vec2(age - oldest, age) / line.duration, 0.0F, 1.0F);
            if (!(kept.x < kept.y)) continue;
            opacity = fade(age - (kept.x + kept.y) / 2 * line.duration);
        }
        const glm::vec2 from = glm::mix(line.from, line.to, kept.x) * factor + offset;
        const glm::vec2 to = glm::mix(line.from, line.to, kept.y) * factor + offset;
        // Only a stale set can be so far from its view.
        if (!(std::abs(from.x) + std::abs(from.y) + std::abs(to.x) + std::abs(to.y) < 4 * far)) continue;
        brush.take(draw.own_colours ? line.colour : line.colour & ~shader::rgb_mask);
        add_line(brush, from, to, opacity, 0);
    }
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
        add_line(brush, link.from, link.to, 1, brush.weight(1, glm::distance(link.from, link.to)));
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
