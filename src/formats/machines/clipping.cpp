// The stroke is flattened, and each line is clipped by the method of Liang and Barsky. The stretches that are left are
// then cut from the true stroke.

#include "formats/machines/clipping.hpp"

#include "curve/cutting.hpp"

#include <algorithm>

namespace epi {
namespace {

/// A stretch of a line or a stroke. It is empty unless `from` is less than `to`.
struct ClippedStretch {
    double from = 0;
    double to = 1;
};

/// Narrows the stretch of the line from `start` to `end` to where it is between `low` and `high`.
void clip_to_range(ClippedStretch& stretch, double start, double end, double low, double high) {
    if (start == end) {
        if (start < low || start > high) stretch.to = 0;
        return;
    }
    const double at_low = (low - start) / (end - start);
    const double at_high = (high - start) / (end - start);
    stretch.from = std::max(stretch.from, std::min(at_low, at_high));
    stretch.to = std::min(stretch.to, std::max(at_low, at_high));
}

/// A curve stays within the box around its control points. A stroke along the edge is inside, in spite of rounding.
bool is_wholly_inside(const Stroke& stroke, const Box& box) {
    constexpr double rounding = 1e-6;
    const auto is_inside = [&](Point point) { return box.overlaps({.low = point, .high = point}, rounding); };
    const auto stays_inside = [&](const Bend& bend) {
        return bend.weight == 0 || (is_inside(bend.first) && is_inside(bend.second));
    };
    return std::ranges::all_of(stroke.points, is_inside) && std::ranges::all_of(stroke.bends, stays_inside);
}

} // namespace

std::vector<Stroke> parts_inside(const Stroke& stroke, const Box& box, double tolerance) {
    if (is_wholly_inside(stroke, box)) return {stroke};
    const std::vector<double> places = flattening_places(stroke, tolerance);
    std::vector<ClippedStretch> stretches;
    Point start = stroke.points.front();
    for (std::size_t i = 1; i < places.size(); ++i) {
        const Point end = i + 1 == places.size() ? stroke.points.back() : tangent_at(stroke, places[i]).position;
        ClippedStretch inside;
        clip_to_range(inside, start.real(), end.real(), box.low.real(), box.high.real());
        clip_to_range(inside, start.imag(), end.imag(), box.low.imag(), box.high.imag());
        start = end;
        if (!(inside.from < inside.to)) continue;
        const double from = std::lerp(places[i - 1], places[i], inside.from);
        if (stretches.empty() || stretches.back().to != from) stretches.push_back({.from = from});
        stretches.back().to = std::lerp(places[i - 1], places[i], inside.to);
    }
    if (stretches.size() == 1 && stretches[0].from == 0 && stretches[0].to == places.back()) return {stroke};
    // On a closed stroke, the last stretch may run on into the first.
    if (stroke.closed() && stretches.size() > 1 && stretches.front().from == 0 &&
        stretches.back().to == places.back()) {
        stretches.front().from = stretches.back().from - places.back();
        stretches.pop_back();
    }
    std::vector<Stroke> parts;
    for (const ClippedStretch& stretch : stretches)
        if (stretch.from < stretch.to) parts.push_back(part_of(stroke, stretch.from, stretch.to));
    return parts;
}

} // namespace epi
