#include "views/line_sets.hpp"
#include "system/parallel.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace epi {
namespace {

/// No line is longer than so many pixels, so that none reaches far out of the view.
constexpr double longest_line = 384;
constexpr std::size_t most_lines = std::size_t{1} << 20;

/// The spacing, in pixels, of the grid to which a view's centre is rounded.
double grid_spacing(Size size) {
    return std::max(size.width, size.height) / 4.0;
}

/// Tells each line which other one it continues, so that the shaders can draw their join once. A run of lines that ends
/// where it began is joined into a loop. The lines must be in the order in which they were made.
void join_lines(std::span<shader::Line> lines) {
    constexpr float widest_join = 0.01F;
    constexpr float widest_seam = 0.75F; // A series closes a stroke only to within its error.
    for (std::size_t first = 0; first < lines.size();) {
        std::size_t end = first + 1;
        float size = 0;
        for (; end < lines.size() && glm::distance(lines[end - 1].to, lines[end].from) < widest_join; ++end) {
            lines[end].previous = -1;
            size = std::max(size, glm::distance(lines[first].from, lines[end].from));
        }
        const bool is_open = size == 0 || glm::distance(lines[end - 1].to, lines[first].from) > widest_seam;
        if (!is_open) {
            lines[first].previous = static_cast<int>(end - 1 - first);
            lines[first].loop_size = size;
        }
        first = end;
    }
}

/// Sorts the lines by the time at which they begin. Each one's `previous` is an offset, and is corrected to match.
void sort_by_time(std::vector<shader::Line>& lines) {
    const auto begin_of = [](const shader::Line& line) { return from_words(line.begin.x, line.begin.y); };
    if (std::ranges::is_sorted(lines, {}, begin_of)) return;
    const auto count = static_cast<int>(lines.size());
    std::vector<std::pair<Turn, int>> order;
    order.reserve(lines.size());
    for (int index = 0; index < count; ++index) order.emplace_back(begin_of(lines[index]), index);
    std::ranges::sort(order);
    std::vector<int> new_index(lines.size());
    for (int index = 0; index < count; ++index) new_index[order[index].second] = index;
    std::vector<shader::Line> sorted(lines.size());
    for (int index = 0; index < count; ++index) {
        shader::Line line = lines[index];
        line.previous = new_index[index + line.previous] - new_index[index];
        sorted[new_index[index]] = line;
    }
    lines = std::move(sorted);
}

} // namespace

ViewTransform rounded_view(const ViewTransform& view) {
    const double scale = std::exp2(std::ceil(2 * std::log2(view.scale)) / 2);
    const double spacing = grid_spacing(view.size) / scale;
    const auto rounded = [spacing](double value) { return value - std::remainder(value, spacing); };
    return {.centre = {rounded(view.centre.real()), rounded(view.centre.imag())}, .scale = scale, .size = view.size};
}

Colour line_colour(const PenSpan& span, Colour background) {
    return legible(span.colour, background, Colour::hex(0)).faded(span.opacity);
}

LineSetBuilder::LineSetBuilder(const ViewTransform& view, Colour background)
    : view_(view), background_(background), set_{.centre = view.centre, .scale = view.scale} {
    constexpr double widest_line = 16; // pixels on each side
    // The true view may be up to the root of 2 larger than the rounded one, and half a grid cell away from it.
    const double margin = grid_spacing(view.size) / 2 + widest_line;
    const Point half =
        (Point(view.size.width, view.size.height) / std::numbers::sqrt2 + Point(margin, margin)) / view.scale;
    region_ = {.low = view.centre - half, .high = view.centre + half};
}

Refinement LineSetBuilder::refinement_for(std::size_t curves) const {
    return {.region = region_,
            .tolerance = line_tolerance / view_.scale,
            .longest = longest_line / view_.scale,
            .budget = std::max<std::size_t>(16, most_lines / curves)};
}

std::vector<Colour> LineSetBuilder::colours_of(std::span<const PenSpan> pen) const {
    std::vector<Colour> colours;
    colours.reserve(pen.size());
    for (const PenSpan& span : pen) colours.push_back(line_colour(span, background_));
    return colours;
}

shader::Line LineSetBuilder::line_of(const Piece& piece, Colour colour) const {
    return {.from = to_vec2(view_.to_pixels(piece.from.now)),
            .to = to_vec2(view_.to_pixels(piece.to.now)),
            .begin = to_words(to_turn(piece.begin)),
            .duration = static_cast<float>(piece.end - piece.begin),
            .colour = colour.packed()};
}

void LineSetBuilder::add_curves(std::span<const CurveWithPen> curves, const Cancellation& cancellation) {
    const auto lines_of = [&](std::size_t index, std::size_t /*end*/) {
        const auto& [curve, pen] = curves[index];
        const std::vector<Colour> colours = colours_of(pen);
        std::vector<shader::Line> lines;
        for (const Piece& piece : tessellate(*curve, nullptr, pen, refinement_for(curves.size()), cancellation))
            if (colours[piece.span].visible()) lines.push_back(line_of(piece, colours[piece.span]));
        return lines;
    };
    for (const auto& lines : parallel_runs(curves.size(), 1, lines_of))
        set_.lines.insert(set_.lines.end(), lines.begin(), lines.end());
}

void LineSetBuilder::add_morph(const CurveWithPen& now, const CurveWithPen& later, const Cancellation& cancellation) {
    const std::vector<Colour> colours = colours_of(now.pen);
    const std::vector<Colour> later_colours = colours_of(later.pen);
    for (const Piece& piece : tessellate(*now.curve, later.curve, now.pen, refinement_for(1), cancellation)) {
        set_.lines.push_back(line_of(piece, colours[piece.span]));
        set_.later.push_back({to_vec2(view_.to_pixels(piece.from.later)), to_vec2(view_.to_pixels(piece.to.later)),
                              later_colours[piece.span].packed(), 0});
    }
}

void LineSetBuilder::add_line(Point from, Point to, Colour colour) {
    add_piece({.from = {from}, .to = {to}, .begin = 0, .end = 1}, colour);
}

void LineSetBuilder::add_piece(const Piece& piece, Colour colour) {
    Box box;
    box.add(piece.from.now);
    box.add(piece.to.now);
    if (!box.overlaps(region_, 0)) return;
    // A line far longer than the view is halved, so that its ends fit in floats. That stops at the precision of
    // doubles.
    if (box.size() > 4 * region_.size() && box.size() > 1e-14 * length(piece.from.now)) {
        const double middle = (piece.begin + piece.end) / 2;
        add_piece({.from = piece.from, .to = {box.centre()}, .begin = piece.begin, .end = middle}, colour);
        add_piece({.from = {box.centre()}, .to = piece.to, .begin = middle, .end = piece.end}, colour);
        return;
    }
    set_.lines.push_back(line_of(piece, colour));
}

LineSet LineSetBuilder::finish() {
    join_lines(set_.lines);
    sort_by_time(set_.lines);
    const auto measure = [this](const auto& line) {
        set_.longest = std::max(set_.longest, length(Point(line.to.x - line.from.x, line.to.y - line.from.y)));
    };
    std::ranges::for_each(set_.lines, measure);
    std::ranges::for_each(set_.later, measure);
    for (const shader::Line& line : set_.lines)
        set_.longest_duration = std::max<double>(set_.longest_duration, line.duration);
    return std::move(set_);
}

LineSet coarsened(const LineDraw& draw, double tolerance) {
    // Runs of lines to merge start at multiples of this index, so that the same lines merge in every frame.
    constexpr std::size_t longest_run = 16;
    LineSet set{.centre = draw.set->centre, .scale = draw.set->scale};
    std::vector<LineRange> ranges = ranges_shown(draw);
    std::ranges::reverse(ranges);
    std::size_t index = 0;
    for (const LineRange& range : ranges) {
        double error = infinity; // How far the points that were merged away may be from the last line.
        for (index = std::max(index, range.first / longest_run * longest_run); index < range.end; ++index) {
            const shader::Line line = draw.line(index);
            const bool continues_last = index % longest_run != 0 && line.previous == -1;
            if (continues_last && error < tolerance) {
                shader::Line& last = set.lines.back();
                const float share = last.duration / (last.duration + line.duration);
                error += glm::distance(last.to, last.from + (line.to - last.from) * share);
                if (error < tolerance) {
                    last.to = line.to;
                    last.duration += line.duration;
                    continue;
                }
            }
            set.lines.push_back(line);
            set.lines.back().previous = 0;
            error = 0;
        }
    }
    for (const shader::Line& line : set.lines) {
        set.longest = std::max<double>(set.longest, glm::distance(line.from, line.to));
        set.longest_duration = std::max<double>(set.longest_duration, line.duration);
    }
    return set;
}

} // namespace epi
