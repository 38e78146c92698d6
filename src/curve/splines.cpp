#include "curve/splines.hpp"
#include "curve/pen.hpp"

#include <algorithm>

namespace epi {
namespace {

struct Weighted {
    Point point; ///< times the weight
    double weight = 1;

    [[nodiscard]] Point plain() const { return point / weight; }
};

/// De Boor's algorithm within one span, with `from` as the parameter but for the last `count` steps, which take `to`.
/// That gives the span's Bézier points.
Weighted blossom_of(const Nurbs& spline, std::size_t span, double from, double to, std::size_t count) {
    const std::size_t first = span - spline.degree;
    std::vector<Weighted> row;
    for (std::size_t i = first; i <= span; ++i)
        row.push_back({spline.controls[i] * spline.weights[i], spline.weights[i]});
    for (std::size_t level = 1; level <= spline.degree; ++level)
        for (std::size_t i = spline.degree; i >= level; --i) {
            const double low = spline.knots[first + i];
            const double share =
                ((level + count > spline.degree ? to : from) - low) / (spline.knots[span + 1 + i - level] - low);
            row[i] = {mix(row[i - 1].point, row[i].point, share), std::lerp(row[i - 1].weight, row[i].weight, share)};
        }
    return row.back();
}

} // namespace

std::vector<Stroke> strokes_of(const Nurbs& spline) {
    constexpr int cubics_in_span = 12;
    const bool rational = std::ranges::adjacent_find(spline.weights, std::not_equal_to<>()) != spline.weights.end();
    Pen pen;
    bool begun = false;
    for (std::size_t span = spline.degree; span < spline.controls.size(); ++span) {
        const double from = spline.knots[span];
        const double to = spline.knots[span + 1];
        if (!(from < to)) continue;
        const auto control = [&](std::size_t index) { return blossom_of(spline, span, from, to, index); };
        if (!std::exchange(begun, true)) pen.move(control(0).plain());
        if (spline.degree == 1) {
            pen.line(control(1).plain());
        } else if (spline.degree == 2) {
            pen.conic(control(1).plain(), control(1).weight / std::sqrt(control(0).weight * control(2).weight),
                      control(2).plain());
        } else if (spline.degree == 3 && !rational) {
            pen.cubic(control(1).plain(), control(2).plain(), control(3).plain());
        } else {
            const auto at = [&](int third) {
                return blossom_of(spline, span, std::lerp(from, to, third / (3.0 * cubics_in_span)), 0, 0).plain();
            };
            for (int third = 0; third < 3 * cubics_in_span; third += 3) {
                const Point a = at(third);
                const Point b = at(third + 1) - a;
                const Point c = at(third + 2) - a;
                const Point d = at(third + 3) - a;
                pen.cubic(a + 3.0 * b - 1.5 * c + d / 3.0, a - 1.5 * b + 3.0 * c - d * (5 / 6.0), a + d);
            }
        }
    }
    return pen.finish();
}

std::vector<Stroke> spline_through(std::vector<Point> points, bool closed, Point start_direction, Point end_direction) {
    if (closed && !points.empty()) points.push_back(points.front());
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 2) return {};
    const std::size_t last = points.size() - 1;
    const auto chord = [&](std::size_t i) { return length(points[i + 1] - points[i]); };
    const auto slope = [&](std::size_t i) { return (points[i + 1] - points[i]) / chord(i); };
    // Each row of the system is twice as heavy on its diagonal, so sweeping halves the error.
    std::vector<Point> tangents(points.size());
    const auto between = [&](std::size_t before, std::size_t after) {
        return ((3.0 * slope(before) - tangents[before]) * chord(after) +
                (3.0 * slope(after) - tangents[after + 1]) * chord(before)) /
               (2 * (chord(before) + chord(after)));
    };
    const auto at_end = [](Point given, Point natural) { return given == Point() ? natural : given / length(given); };
    for (int sweep = 0; sweep < 50; ++sweep) {
        tangents[0] = closed ? between(last - 1, 0) : at_end(start_direction, (3.0 * slope(0) - tangents[1]) / 2.0);
        for (std::size_t i = 1; i < last; ++i) tangents[i] = between(i - 1, i);
        tangents[last] =
            closed ? tangents[0] : at_end(end_direction, (3.0 * slope(last - 1) - tangents[last - 1]) / 2.0);
    }
    Pen pen;
    pen.move(points.front());
    for (std::size_t i = 0; i < last; ++i)
        pen.cubic(points[i] + tangents[i] * (chord(i) / 3), points[i + 1] - tangents[i + 1] * (chord(i) / 3),
                  points[i + 1]);
    return pen.finish();
}

} // namespace epi
