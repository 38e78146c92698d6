// The matching is greedy. Every pair of a new stroke and an earlier one gets a cost, from the distance between their
// centroids and the difference of their lengths. Pairs are accepted from the cheapest up, if both strokes are still
// free.
#include "curve/matching.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

namespace epi {
namespace {

/// The measures by which polylines are compared.
struct StrokeMeasures {
    explicit StrokeMeasures(const Stroke& stroke) {
        const std::vector<Point>& points = stroke.points;
        for (std::size_t i = 1; i < points.size(); ++i) {
            const double step = length(points[i] - points[i - 1]);
            centroid += mix(points[i - 1], points[i], 0.5) * step;
            perimeter += step;
            twice_area += cross(points[i - 1] - points[0], points[i] - points[0]);
        }
        centroid /= std::max(perimeter, 1e-300);
    }

    Point centroid; ///< The centroid of the line itself, and not of the area inside it.
    double perimeter = 0;
    double twice_area = 0; ///< It is positive if the stroke runs counterclockwise.
};

struct StrokePairing {
    double cost = 0;
    std::size_t current = 0;
    std::size_t earlier = 0;

    auto operator<=>(const StrokePairing&) const = default;
};

std::vector<StrokePairing> pairings_by_cost(const std::vector<StrokeMeasures>& current,
                                            const std::vector<StrokeMeasures>& earlier) {
    constexpr double perimeter_weight = 0.25;
    std::vector<StrokePairing> pairings;
    for (std::size_t i = 0; i < current.size(); ++i)
        for (std::size_t j = 0; j < earlier.size(); ++j) {
            const double distance = length(current[i].centroid - earlier[j].centroid);
            const double growth = std::abs(current[i].perimeter - earlier[j].perimeter);
            pairings.push_back({.cost = distance + perimeter_weight * growth, .current = i, .earlier = j});
        }
    std::ranges::sort(pairings);
    return pairings;
}

/// Makes a closed polyline start at the point on it that is nearest to `wanted`, which becomes a new corner.
void start_near(Stroke& stroke, Point wanted) {
    std::size_t nearest_segment = 0;
    Point nearest = stroke.points.front();
    for (std::size_t i = 0; i + 1 < stroke.points.size(); ++i) {
        const Point from = stroke.points[i];
        const Point step = stroke.points[i + 1] - from;
        const double fraction = std::clamp(dot(wanted - from, step) / (dot(step, step) + 1e-300), 0.0, 1.0);
        const Point candidate = from + step * fraction;
        if (std::norm(candidate - wanted) < std::norm(nearest - wanted)) {
            nearest_segment = i;
            nearest = candidate;
        }
    }
    stroke.points.insert(stroke.points.begin() + static_cast<std::ptrdiff_t>(nearest_segment) + 1, nearest);
    stroke.start_at(nearest_segment + 1);
}

void copy_direction_and_start(Stroke& stroke, const StrokeMeasures& now, const Stroke& earlier,
                              const StrokeMeasures& before) {
    // If a shape has only moved, its start moves with it. If it has split or merged, the centroid's move means little.
    constexpr double max_relative_growth = 0.05;
    const bool only_moved = std::abs(now.perimeter - before.perimeter) < max_relative_growth * now.perimeter;
    const Point movement = only_moved ? now.centroid - before.centroid : Point();
    const Point start = earlier.points.front() + movement;
    if (stroke.closed()) {
        if (now.twice_area * before.twice_area < 0) stroke.reverse();
        start_near(stroke, start);
    } else if (length(stroke.points.back() - start) < length(stroke.points.front() - start)) {
        stroke.reverse();
    }
}

} // namespace

void match_strokes(std::vector<Stroke>& strokes, const std::vector<Stroke>& earlier) {
    const std::vector<StrokeMeasures> now(strokes.begin(), strokes.end());
    const std::vector<StrokeMeasures> before(earlier.begin(), earlier.end());
    const std::vector<StrokePairing> pairings = pairings_by_cost(now, before);

    // A stroke's rank is the index of its match. With no match, it is half a step after its most similar stroke.
    std::vector<std::optional<double>> ranks(now.size());
    std::vector<bool> matched(before.size());
    for (const auto& [cost, i, j] : pairings) {
        if (ranks[i] || matched[j]) continue;
        matched[j] = true;
        ranks[i] = static_cast<double>(j);
        copy_direction_and_start(strokes[i], now[i], earlier[j], before[j]);
    }
    for (const auto& [cost, i, j] : pairings)
        if (!ranks[i]) ranks[i] = static_cast<double>(j) + 0.5;

    std::vector<std::size_t> order(now.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return ranks[i]; });
    std::vector<Stroke> sorted;
    sorted.reserve(order.size());
    for (const std::size_t i : order) sorted.push_back(std::move(strokes[i]));
    strokes = std::move(sorted);
}

} // namespace epi
