#include "picture/line_sets.hpp"
#include "trace/tessellate.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace epi {
namespace {

constexpr double tolerance_px = 0.12;
constexpr double longest_px = 384;
constexpr double most_pieces = 1 << 20;

double grid_px(Size size) {
    return std::max(size.width, size.height) / 4.0;
}

} // namespace

View rounded_view(const View& view) {
    const double scale = std::exp2(std::ceil(2 * std::log2(view.scale)) / 2);
    const double cell = grid_px(view.size) / scale;
    return {{view.centre.real() - std::remainder(view.centre.real(), cell),
             view.centre.imag() - std::remainder(view.centre.imag(), cell)},
            scale,
            view.size};
}

LineSetBuilder::LineSetBuilder(const View& view, Colour ground)
    : view_(view), ground_(ground), set_{view.centre, view.scale} {
    const double margin = grid_px(view.size) / 2 + 16;
    const Point half =
        (Point(view.size.width, view.size.height) / std::numbers::sqrt2 + Point(margin, margin)) / view.scale;
    region_ = {view.centre - half, view.centre + half};
}

void LineSetBuilder::add_curve(const Traceable& curve, std::span<const PenSpan> pen, double share) {
    const Refinement refinement{region_, tolerance_px / view_.scale, longest_px / view_.scale,
                                std::max<std::size_t>(16, static_cast<std::size_t>(share * most_pieces))};
    const PenSpan* span = nullptr;
    Colour colour;
    for (const Piece& piece : tessellate(curve, pen, refinement)) {
        if (std::exchange(span, piece.span) != piece.span) {
            // The shader reads black as the layer's own colour.
            colour = legible(span->colour, ground_, Colour::hex(0)).faded(span->opacity);
        }
        if (!colour.visible()) continue;
        set_.lines.push_back({to_vec2(view_.to_pixels(piece.from)), to_vec2(view_.to_pixels(piece.to)),
                              to_words(to_turn(piece.begin)), static_cast<float>(piece.end - piece.begin),
                              colour.packed()});
        set_.longest_duration = std::max(set_.longest_duration, piece.end - piece.begin);
    }
}

void LineSetBuilder::add_line(Point from, Point to, Colour colour) {
    Box box;
    box.add(from);
    box.add(to);
    if (!box.overlaps(region_, 0)) return;
    if (box.size() > 4 * region_.size() && box.size() > 1e-14 * length(from)) {
        add_line(from, mix(from, to, 0.5), colour);
        add_line(mix(from, to, 0.5), to, colour);
        return;
    }
    set_.lines.push_back({to_vec2(view_.to_pixels(from)), to_vec2(view_.to_pixels(to)), {0, 0}, 1, colour.packed()});
}

LineSet LineSetBuilder::finish() {
    const auto begin = [](const shader::Line& line) { return from_words(line.begin.x, line.begin.y); };
    if (!std::ranges::is_sorted(set_.lines, {}, begin)) std::ranges::stable_sort(set_.lines, {}, begin);
    for (const shader::Line& line : set_.lines)
        set_.longest = std::max(set_.longest, length(Point(line.to.x - line.from.x, line.to.y - line.from.y)));
    return std::move(set_);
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
