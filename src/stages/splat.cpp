#include "stages/splat.hpp"
#include "system/memory.hpp"

#include <glm/common.hpp>

#include <array>
#include <cmath>

namespace epi {
namespace {

shader::SplatConstants constants_for(const Ink& ink, const CellGrid& grid, std::uint32_t list = 0) {
    return {glm::uvec2(grid.size.width, grid.size.height),
            ink.colour.packed(),
            static_cast<float>(ink.colour.alpha / 255.0 * std::min(ink.width, 1.0)),
            static_cast<float>(std::max(ink.width, 1.0) / 2 + 0.5),
            grid.ground_luma,
            list,
            0};
}

glm::vec2 in_pane(const shader::SplatConstants& ink, glm::vec2 point) {
    return glm::vec2(ink.size) / 2.0F + glm::vec2(point.x, -point.y);
}

std::uint32_t shown_colour(const shader::SplatConstants& ink, std::uint32_t colour) {
    return (colour & shader::rgb_mask) != 0 ? colour : ink.ink;
}

float strength_of(const shader::SplatConstants& ink, std::uint32_t colour, float opacity) {
    return shader::cell_strength(ink.opacity * opacity * static_cast<float>(shader::alpha_of(colour)) * (1.0F / 255),
                                 shader::luma_of(shown_colour(ink, colour)), ink.ground_luma);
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

void cpu::Marks::bin(std::vector<Mark> Row::* list, const Mark& mark, float top, float bottom) {
    const auto rows = static_cast<float>(rows_.size());
    const auto end = static_cast<int>(std::clamp(bottom / shader::tile_side + 1, 0.0F, rows));
    for (auto row = static_cast<int>(std::clamp(top / shader::tile_side, 0.0F, rows)); row < end; ++row)
        (rows_[static_cast<std::size_t>(row)].*list).push_back(mark);
}

void cpu::Marks::add_line(const shader::SplatConstants& ink, glm::vec2 from, glm::vec2 to, std::uint32_t colour,
                          glm::vec2 opacities) {
    from = in_pane(ink, from);
    to = in_pane(ink, to);
    const float strength = strength_of(ink, colour, opacities.x);
    const float gain = opacities.x == opacities.y ? 0 : strength_of(ink, colour, opacities.y) - strength;
    bin(&Row::lines,
        {from.x, from.y, to.x - from.x, to.y - from.y, strength, gain, ink.reach,
         shader::cell_colour(shown_colour(ink, colour))},
        std::min(from.y, to.y) - ink.reach, std::max(from.y, to.y) + ink.reach);
}

void cpu::Marks::add(std::span<const shader::Disc> discs, const Ink& ink) {
    const shader::SplatConstants constants = constants_for(ink, grid_);
    for (const shader::Disc& disc : discs) {
        const glm::vec2 centre = in_pane(constants, disc.centre);
        const float outer = disc.radius + constants.reach;
        bin(&Row::circles,
            {centre.x, centre.y, disc.radius, 0,
             strength_of(constants, disc.colour, shader::circle_opacity(disc.radius)), 0, constants.reach,
             shader::cell_colour(shown_colour(constants, disc.colour))},
            centre.y - outer, centre.y + outer);
    }
}

void cpu::Marks::add(std::span<const shader::Link> links, const Ink& ink) {
    const shader::SplatConstants constants = constants_for(ink, grid_);
    for (const shader::Link& link : links) add_line(constants, link.from, link.to, 0, glm::vec2(link.opacity));
}

void cpu::Marks::add(const LineDraw& draw, const View& view, const LineRange& range) {
    const shader::SplatConstants constants = constants_for(draw.ink, grid_);
    const auto factor = static_cast<float>(view.scale / draw.set->scale);
    const glm::vec2 offset = to_vec2(view.to_pixels(draw.set->centre));
    const TrailWindow trail = draw.trail.value_or(TrailWindow{});
    const Fade fade(trail);
    const Turn now = to_turn(trail.time);
    const double oldest = trail.oldest();
    for (std::size_t index = range.first; index < range.end; ++index) {
        const shader::Line line = draw.line(index);
        glm::vec2 kept(0, 1);
        glm::vec2 opacities(1);
        if (draw.trail) {
            const Turn begin = from_words(line.begin.x, line.begin.y);
            const double age = static_cast<double>(now - begin) * 0x1p-64 + (range.earlier_lap && now >= begin ? 1 : 0);
            kept = glm::clamp(glm::vec2(age - oldest, age) / line.duration, 0.0F, 1.0F);
            if (!(kept.x < kept.y)) continue;
            opacities = {fade(age - kept.x * line.duration), fade(age - kept.y * line.duration)};
        }
        add_line(constants, glm::mix(line.from, line.to, kept.x) * factor + offset,
                 glm::mix(line.from, line.to, kept.y) * factor + offset,
                 draw.own_colours ? line.colour : line.colour & ~shader::rgb_mask, opacities);
    }
}

void cpu::Splatter::begin(const CellGrid& grid) {
    // Uploading leaves the cells clear, unless a frame was given up half way.
    if (std::ranges::count(touched_, 1) > 0) cells_.clear();
    grid_ = grid;
    touched_.assign(grid.across() * grid.down(), 0);
}

void cpu::Splatter::splat(std::size_t tasks, const std::function<void(std::size_t, Marks&)>& produce) {
    if (cells_.size() < touched_.size() * CellGrid::tile_cells)
        cells_ = large_vector<std::uint32_t>(touched_.size() * CellGrid::tile_cells);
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
        const CellRow cells{&cells_[row * grid_.across() * CellGrid::tile_cells], &touched_[row * grid_.across()],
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
        commands.upload<std::uint32_t>(tiles.size() * CellGrid::tile_cells, [&](std::span<std::uint32_t> out) {
            parallel_each(tiles.size(), light_grain / CellGrid::tile_cells, [&](std::size_t slot) {
                const auto tile =
                    std::span(cells_).subspan((tiles[slot] - 1) * CellGrid::tile_cells, CellGrid::tile_cells);
                std::ranges::copy(tile, &out[slot * CellGrid::tile_cells]);
                std::ranges::fill(tile, 0U);
            });
        });
    std::ranges::fill(touched_, 0);
    return {commands.upload(tiles), cells, static_cast<std::uint32_t>(tiles.size())};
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
        kernels.run(commands, {"splat"}, bindings, constants_for(draw.circles, grid, shader::draw_discs),
                    kernels.groups_for(slice.circles + shader::block_size), slice.drawing_seconds);
    if (draw.links.colour.visible())
        kernels.run(commands, {"splat"}, bindings, constants_for(draw.links, grid, shader::draw_dashes),
                    kernels.groups_for(slice.links), slice.drawing_seconds);
}

} // namespace epi
