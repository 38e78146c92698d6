// A B-spline is converted one knot span at a time. De Boor's algorithm, with a different parameter at each level,
// evaluates the span's blossom (its polar form), and the blossom's values at the span's ends are its Bézier points.
//
// The tangents of an interpolating spline solve a tridiagonal system, which is cyclic if the spline is closed. Gauss-
// Seidel iteration solves both kinds. Each diagonal entry is twice the sum of the others in its row, so each iteration
// at least halves the error.
#include "curve/splines.hpp"
#include "curve/pen.hpp"

#include <algorithm>

namespace epi {
namespace {

/// A point in homogeneous coordinates.
struct WeightedPoint {
    Point scaled; ///< The position times the weight.
    double weight = 1;

    [[nodiscard]] Point position() const { return scaled / weight; }
};

/// Evaluates the blossom of the span that starts at knot `span`. Of its `degree` arguments, the last `to_count` are
/// `to`, and the others are `from`.
WeightedPoint blossom_of(const Nurbs& spline, std::size_t span, double from, double to, std::size_t to_count) {
    const std::size_t first = span - spline.degree;
    std::vector<WeightedPoint> row;
    for (std::size_t i = first; i <= span; ++i)
        row.push_back({.scaled = spline.controls[i] * spline.weights[i], .weight = spline.weights[i]});
    for (std::size_t level = 1; level <= spline.degree; ++level) {
        const double parameter = level + to_count > spline.degree ? to : from;
        for (std::size_t i = spline.degree; i >= level; --i) {
            const double low = spline.knots[first + i];
            const double high = spline.knots[span + 1 + i - level];
            const double fraction = (parameter - low) / (high - low);
            row[i] = {.scaled = mix(row[i - 1].scaled, row[i].scaled, fraction),
                      .weight = std::lerp(row[i - 1].weight, row[i].weight, fraction)};
        }
    }
    return row.back();
}

/// Draws a span as several cubics. Each passes through four points of the spline, at even steps of the parameter.
void approximate_span(Pen& pen, const Nurbs& spline, std::size_t span) {
    constexpr int cubics = 12;
    constexpr int steps = 3 * cubics;
    const auto point_at = [&](int step) {
        const double parameter = std::lerp(spline.knots[span], spline.knots[span + 1], step / double{steps});
        return blossom_of(spline, span, parameter, parameter, 0).position();
    };
    for (int step = 0; step < steps; step += 3) {
        const Point start = point_at(step);
        const Point b = point_at(step + 1) - start;
        const Point c = point_at(step + 2) - start;
        const Point d = point_at(step + 3) - start;
        const Point first_control = start + 3.0 * b - 1.5 * c + d / 3.0;
        const Point second_control = start - 1.5 * b + 3.0 * c - d * (5 / 6.0);
        pen.cubic(first_control, second_control, start + d);
    }
}

} // namespace

std::vector<Stroke> strokes_of(const Nurbs& spline) {
    const bool rational = std::ranges::adjacent_find(spline.weights, std::not_equal_to<>()) != spline.weights.end();
    Pen pen;
    bool started = false;
    for (std::size_t span = spline.degree; span < spline.controls.size(); ++span) {
        const double from = spline.knots[span];
        const double to = spline.knots[span + 1];
        if (!(from < to)) continue;
        const auto bezier_point = [&](std::size_t index) { return blossom_of(spline, span, from, to, index); };
        if (!started) pen.move(bezier_point(0).position());
        started = true;
        if (spline.degree == 1) {
            pen.line(bezier_point(1).position());
        } else if (spline.degree == 2) {
            const WeightedPoint control = bezier_point(1);
            const WeightedPoint end = bezier_point(2);
            // This is the weight of the same conic when its ends have weight 1.
            const double weight = control.weight / std::sqrt(bezier_point(0).weight * end.weight);
            pen.conic(control.position(), weight, end.position());
        } else if (spline.degree == 3 && !rational) {
            pen.cubic(bezier_point(1).position(), bezier_point(2).position(), bezier_point(3).position());
        } else {
            approximate_span(pen, spline, span);
        }
    }
    return pen.finish();
}

std::vector<Stroke> spline_through(std::vector<Point> points, bool closed, Point start_direction, Point end_direction) {
    constexpr int iterations = 50;
    if (closed && !points.empty()) points.push_back(points.front());
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 2) return {};
    const std::size_t last = points.size() - 1;
    const auto chord = [&](std::size_t i) { return length(points[i + 1] - points[i]); };
    const auto slope = [&](std::size_t i) { return (points[i + 1] - points[i]) / chord(i); };

    std::vector<Point> tangents(points.size());
    // This tangent makes the second derivative continuous where the segments `before` and `after` meet.
    const auto tangent_between = [&](std::size_t before, std::size_t after) {
        const Point from_before = (3.0 * slope(before) - tangents[before]) * chord(after);
        const Point from_after = (3.0 * slope(after) - tangents[after + 1]) * chord(before);
        return (from_before + from_after) / (2 * (chord(before) + chord(after)));
    };
    const auto tangent_at_end = [&](Point direction, std::size_t segment, Point inner_tangent) {
        if (direction != Point()) return direction / length(direction);
        return (3.0 * slope(segment) - inner_tangent) / 2.0;
    };
    for (int iteration = 0; iteration < iterations; ++iteration) {
        tangents[0] = closed ? tangent_between(last - 1, 0) : tangent_at_end(start_direction, 0, tangents[1]);
        for (std::size_t i = 1; i < last; ++i) tangents[i] = tangent_between(i - 1, i);
        tangents[last] = closed ? tangents[0] : tangent_at_end(end_direction, last - 1, tangents[last - 1]);
    }

    Pen pen;
    pen.move(points.front());
    for (std::size_t i = 0; i < last; ++i) {
        const double third = chord(i) / 3;
        pen.cubic(points[i] + tangents[i] * third, points[i + 1] - tangents[i + 1] * third, points[i + 1]);
    }
    return pen.finish();
}

} // namespace epi
