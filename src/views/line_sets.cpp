#include "views/line_sets.hpp"
#include "system/parallel.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace epi {
namespace {

constexpr double tolerance_px = 0.12;
constexpr double longest_px = 384;
constexpr std::size_t most_pieces = std::size_t{1} << 20;

double grid_px(Size size) {
    return std::max(size.width, size.height) / 4.0;
}

/// Tells each line which it continues. They are in the order in which they were made.
void join_lines(std::span<shader::Line> lines) {
    constexpr float widest_seam = 0.75F; // a series closes a stroke only to within its error
    for (std::size_t first = 0, end = 1; first < lines.size(); first = end++) {
        float size = 0;
        for (; end < lines.size() && glm::distance(lines[end - 1].to, lines[end].from) < 0.01F; ++end) {
            lines[end].previous = -1;
            size = std::max(size, glm::distance(lines[first].from, lines[end].from));
        }
        if (size == 0 || glm::distance(lines[end - 1].to, lines[first].from) > widest_seam) continue;
        lines[first].previous = static_cast<int>(end - 1 - first);
        lines[first].loop_size = size;
    }
}

void sort_by_time(std::vector<shader::Line>& lines) {
    const auto begin = [](const shader::Line& line) { return from_words(line.begin.x, line.begin.y); };
    if (std::ranges::is_sorted(lines, {}, begin)) return;
    std::vector<std::pair<Turn, int>> order;
    order.reserve(lines.size());
    for (const shader::Line& line : lines) order.emplace_back(begin(line), static_cast<int>(order.size()));
    std::ranges::sort(order);
    std::vector<int> places(lines.size());
    for (int place = 0; const auto& entry : order) places[entry.second] = place++;
    std::vector<shader::Line> sorted(lines.size());
    for (int index = 0; shader::Line line : lines) {
        line.previous = places[index + line.previous] - places[index];
        sorted[places[index++]] = line;
    }
    lines = std::move(sorted);
}

} // namespace

ViewTransform rounded_view(const ViewTransform& view) {
    const double scale = std::exp2(std::ceil(2 * std::log2(view.scale)) / 2);
    const double cell = grid_px(view.size) / scale;
    return {{view.centre.real() - std::remainder(view.centre.real(), cell),
             view.centre.imag() - std::remainder(view.centre.imag(), cell)},
            scale,
            view.size};
}

LineSetBuilder::LineSetBuilder(const ViewTransform& view, Colour ground)
    : view_(view), ground_(ground), set_{view.centre, view.scale} {
    const double margin = grid_px(view.size) / 2 + 16;
    const Point half =
        (Point(view.size.width, view.size.height) / std::numbers::sqrt2 + Point(margin, margin)) / view.scale;
    region_ = {view.centre - half, view.centre + half};
}

Refinement LineSetBuilder::refinement_for(std::size_t curves) const {
    return {region_, tolerance_px / view_.scale, longest_px / view_.scale,
            std::max<std::size_t>(16, most_pieces / curves)};
}

std::vector<Colour> LineSetBuilder::colours_of(std::span<const PenSpan> pen) const {
    std::vector<Colour> colours;
    colours.reserve(pen.size());
    // The shader reads black as the layer's own colour.
    for (const PenSpan& span : pen)
        colours.push_back(legible(span.colour, ground_, Colour::hex(0)).faded(span.opacity));
    return colours;
}

shader::Line LineSetBuilder::line_of(const Piece& piece, Colour colour) const {
    return {to_vec2(view_.to_pixels(piece.from.now)), to_vec2(view_.to_pixels(piece.to.now)),
            to_words(to_turn(piece.begin)), static_cast<float>(piece.end - piece.begin), colour.packed()};
}

void LineSetBuilder::add_curves(std::span<const Inked> curves, const Cancellation& cancellation) {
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

void LineSetBuilder::add_morph(const Inked& now, const Inked& later, const Cancellation& cancellation) {
    const std::vector<Colour> colours = colours_of(now.pen);
    const std::vector<Colour> later_colours = colours_of(later.pen);
    for (const Piece& piece : tessellate(*now.curve, later.curve, now.pen, refinement_for(1), cancellation)) {
        set_.lines.push_back(line_of(piece, colours[piece.span]));
        set_.later.push_back({to_vec2(view_.to_pixels(piece.from.later)), to_vec2(view_.to_pixels(piece.to.later)),
                              later_colours[piece.span].packed(), 0});
    }
}

void LineSetBuilder::add_line(Point from, Point to, Colour colour) {
    add_piece({{from}, {to}, 0, 1}, colour);
}

void LineSetBuilder::add_piece(const Piece& piece, Colour colour) {
    Box box;
    box.add(piece.from.now);
    box.add(piece.to.now);
    if (!box.overlaps(region_, 0)) return;
    if (box.size() > 4 * region_.size() && box.size() > 1e-14 * length(piece.from.now)) {
        const double middle = (piece.begin + piece.end) / 2;
        add_piece({piece.from, {box.centre()}, piece.begin, middle}, colour);
        add_piece({{box.centre()}, piece.to, middle, piece.end}, colour);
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
    constexpr std::size_t longest_run = 16; // from fixed places, so that the same lines merge in every frame
    LineSet set{draw.set->centre, draw.set->scale};
    std::vector<LineRange> ranges = ranges_shown(draw);
    std::ranges::reverse(ranges);
    std::size_t index = 0;
    for (const LineRange& range : ranges) {
        double bent = infinity;
        for (index = std::max(index, range.first / longest_run * longest_run); index < range.end; ++index) {
            const shader::Line line = draw.line(index);
            if (index % longest_run != 0 && line.previous == -1 && bent < tolerance) {
                shader::Line& last = set.lines.back();
                const glm::vec2 chord = line.to - last.from;
                bent += glm::distance(last.to, last.from + chord * (last.duration / (last.duration + line.duration)));
                if (bent < tolerance) {
                    last.to = line.to;
                    last.duration += line.duration;
                    continue;
                }
            }
            set.lines.emplace_back(line).previous = 0;
            bent = 0;
        }
    }
    for (const shader::Line& line : set.lines) {
        set.longest = std::max<double>(set.longest, glm::distance(line.from, line.to));
        set.longest_duration = std::max<double>(set.longest_duration, line.duration);
    }
    return set;
}

std::vector<PenSpan> with_travel(std::span<const PenSpan> pen) {
    constexpr double faint = 0.4;
    std::vector<PenSpan> spans;
    double reached = 0;
    for (const PenSpan& span : pen) {
        if (span.begin > reached) spans.push_back({reached, span.begin, {}, faint});
        spans.push_back(span);
        reached = span.end;
    }
    if (reached < 1) spans.push_back({reached, 1, {}, faint});
    return spans;
}

} // namespace epi
