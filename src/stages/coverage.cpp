// As in splat.cpp, the CPU needs no atomics. Tasks first sort their lines into bands of rows, and then each band is
// drawn by one thread.

#include "stages/coverage.hpp"

#include "stages/coverage_rows.hpp"
#include "system/parallel.hpp"

#include <algorithm>

namespace epi {
namespace {

constexpr std::uint32_t rows_in_coverage_band = 32;

/// True for a trail that is still in its first period, and has lost nothing.
bool only_grows(const TrailWindow& trail) {
    return trail.time < 1 && trail.oldest() >= trail.time;
}

/// The number of lines at the start of the set that this frame and all later ones draw whole, and in the same way.
std::uint32_t count_settled_lines(const LineDraw& draw) {
    if (!draw.trail) return static_cast<std::uint32_t>(draw.set->lines.size());
    if (!only_grows(*draw.trail) || draw.trail->fade > 0) return 0;
    return draw.set->finished_by(draw.trail->time);
}

glm::uvec2 joined_ranges(glm::uvec2 a, glm::uvec2 b) {
    return {std::min(a.x, b.x), std::max(a.y, b.y)};
}

} // namespace

shader::CoverageConstants coverage_constants(const LineDraw& draw, Point centre, double scale,
                                             const ViewTransform& view) {
    const Point middle = Point(view.size.width, view.size.height) / 2.0;
    shader::CoverageConstants constants{};
    constants.ink = glm::unpackUnorm4x8(draw.ink.colour.packed());
    constants.background = glm::unpackUnorm4x8(draw.dense.background.packed());
    constants.offset = to_vec2(middle + std::conj(view.to_pixels(centre)));
    constants.size = glm::uvec2(view.size.width, view.size.height);
    constants.scale = static_cast<float>(view.scale / scale);
    constants.width = static_cast<float>(draw.ink.width);
    constants.curve_length = static_cast<float>(draw.dense.length);
    if (draw.uses_line_colours) constants.flags |= shader::paint_item_colours;
    if (const auto& trail = draw.trail) {
        constexpr float older_than_all = 2;
        constants.flags |= shader::paint_timed;
        constants.time = to_words(to_turn(trail->time));
        constants.oldest = only_grows(*trail) ? older_than_all : static_cast<float>(trail->oldest());
        constants.trail_length = static_cast<float>(trail->length);
        constants.fade = static_cast<float>(trail->fade);
    }
    return constants;
}

void cpu::Coverage::clear(Size size) {
    const std::size_t row_words = 2 * padded_row(size.width);
    if (size != size_) {
        size_ = size;
        sums_.assign(row_words * size.height, 0);
        pixels_.assign(size.area(), 0);
        bands_.assign((size.height + rows_in_coverage_band - 1) / rows_in_coverage_band, {});
    }
    parallel_for(size.height, rows_in_coverage_band, [&](std::size_t first_row, std::size_t end_row) {
        Band& band = bands_[first_row / rows_in_coverage_band];
        if (band.used.x >= band.used.y) return;
        std::fill_n(&sums_[first_row * row_words], (end_row - first_row) * row_words, 0);
        band = {.changed = joined_ranges(band.used, band.changed)};
    });
    kept_lines_ = 0;
}

void cpu::Coverage::add(const LineDraw& draw, const shader::CoverageConstants& constants, const LineRange& range,
                        bool subtracts) {
    constexpr std::size_t lines_in_task = 4096;
    // So few stripes wait in the bins that they stay in the processor's cache.
    constexpr std::size_t tasks_in_batch = 32;
    const float reach = shader::stripe_reach(constants.width);
    const Turn now = from_words(constants.time.x, constants.time.y);
    bins_.resize(tasks_in_batch * bands_.size());
    for (std::size_t first = range.first; first < range.end; first += tasks_in_batch * lines_in_task) {
        const auto lines =
            std::span(draw.set->lines).subspan(first, std::min(range.end - first, tasks_in_batch * lines_in_task));
        parallel_for(lines.size(), lines_in_task, [&](std::size_t begin, std::size_t end) {
            const auto bins = std::span(bins_).subspan(begin / lines_in_task * bands_.size());
            for (const shader::Line& line : lines.subspan(begin, end - begin)) {
                const shader::Stripe stripe =
                    shader::stripe_of(line, static_cast<float>(age_of(line, now, range.earlier_lap)), constants);
                const glm::uvec2 rows = stripe_pixels(stripe, 1, reach, constants.size.y);
                const glm::uvec2 columns = stripe_pixels(stripe, 0, reach, constants.size.x);
                if (!(stripe.span > 0) || rows.x >= rows.y || columns.x >= columns.y) continue;
                for (auto band = rows.x / rows_in_coverage_band; band * rows_in_coverage_band < rows.y; ++band)
                    bins[band].push_back(stripe);
            }
        });
        parallel_for(constants.size.y, rows_in_coverage_band, [&](std::size_t first_row, std::size_t end_row) {
            const std::size_t index = first_row / rows_in_coverage_band;
            const CoverageRows rows{
                .sums = sums_.data(), .width = constants.size.x, .rows = glm::uvec2(first_row, end_row)};
            for (std::size_t bin = index; bin < bins_.size(); bin += bands_.size()) {
                const glm::uvec2 columns = add_stripes(rows, bins_[bin], constants.width, subtracts);
                bands_[index] = {.used = joined_ranges(bands_[index].used, columns),
                                 .changed = joined_ranges(bands_[index].changed, columns)};
                bins_[bin].clear();
            }
        });
    }
}

void cpu::Coverage::shade(const shader::CoverageConstants& constants) {
    const std::size_t stride = padded_row(size_.width);
    parallel_for(size_.height, rows_in_coverage_band, [&](std::size_t first_row, std::size_t end_row) {
        const glm::uvec2 columns = std::exchange(bands_[first_row / rows_in_coverage_band].changed, Band().changed);
        for (std::size_t y = first_row; y < end_row; ++y)
            for (std::size_t x = columns.x; x < columns.y; ++x) {
                const glm::uvec2 sums(sums_[2 * y * stride + x], sums_[(2 * y + 1) * stride + x]);
                pixels_[y * size_.width + x] =
                    sums.y == 0 ? 0 : shader::covered_pixel(sums, glm::vec3(constants.background), constants.width);
            }
    });
}

void cpu::Coverage::draw(const LineDraw& draw, const ViewTransform& view) {
    const shader::CoverageConstants constants = coverage_constants(draw, draw.set->centre, draw.set->scale, view);
    const Key key{.set = Identity(draw.set),
                  .view = view,
                  .colour = draw.ink.colour,
                  .width = draw.ink.width,
                  .uses_line_colours = draw.uses_line_colours,
                  .dense = draw.dense};
    const std::uint32_t settled = count_settled_lines(draw);
    if (std::exchange(key_, std::nullopt) != key || settled < kept_lines_) clear(view.size);
    add(draw, constants, {.first = kept_lines_, .end = settled}, false);
    kept_lines_ = settled;

    std::vector<LineRange> unsettled = ranges_shown(draw);
    for (LineRange& range : unsettled) {
        range.first = std::max(range.first, settled);
        add(draw, constants, range, false);
    }
    shade(constants);
    if (settled == 0) return;
    for (const LineRange& range : unsettled) add(draw, constants, range, true);
    key_ = key;
}

Area cpu::Coverage::area() const {
    glm::uvec2 columns = Band().used;
    glm::uvec2 rows = columns;
    for (std::uint32_t index = 0; index < bands_.size(); ++index) {
        if (bands_[index].used.x >= bands_[index].used.y) continue;
        columns = joined_ranges(columns, bands_[index].used);
        rows = joined_ranges(rows, glm::uvec2(index, index + 1) * rows_in_coverage_band);
    }
    if (rows.x >= rows.y) return {};
    const glm::ivec2 corner(columns.x, rows.x);
    return {
        .left = corner.x,
        .top = corner.y,
        .size = {static_cast<int>(columns.y) - corner.x, std::min(static_cast<int>(rows.y), size_.height) - corner.y}};
}

void cpu::Coverage::copy_pixels(std::span<std::uint32_t> out) const {
    const Area used = area();
    const auto width = static_cast<std::size_t>(used.size.width);
    parallel_each(used.size.height, light_grain / std::max<std::size_t>(width, 1) + 1, [&](std::size_t row) {
        std::copy_n(&pixels_[(used.top + row) * size_.width + used.left], width, &out[row * width]);
    });
}

} // namespace epi
