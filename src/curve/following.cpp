#include "curve/following.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace epi {
namespace {

struct Likeness {
    explicit Likeness(const Stroke& stroke) {
        for (std::size_t i = 1; i < stroke.points.size(); ++i) {
            const double step = length(stroke.points[i] - stroke.points[i - 1]);
            middle += mix(stroke.points[i - 1], stroke.points[i], 0.5) * step;
            perimeter += step;
            area += cross(stroke.points[i - 1] - stroke.points[0], stroke.points[i] - stroke.points[0]);
        }
        middle /= std::max(perimeter, 1e-300);
    }

    Point middle;
    double perimeter = 0;
    double area = 0;
};

void start_near(Stroke& stroke, Point wanted) {
    std::size_t best = 0;
    Point nearest = stroke.points.front();
    for (std::size_t i = 0; i + 1 < stroke.points.size(); ++i) {
        const Point step = stroke.points[i + 1] - stroke.points[i];
        const Point foot =
            stroke.points[i] +
            step * std::clamp(dot(wanted - stroke.points[i], step) / (dot(step, step) + 1e-300), 0.0, 1.0);
        if (std::norm(foot - wanted) < std::norm(nearest - wanted)) std::tie(best, nearest) = std::pair(i, foot);
    }
    stroke.points.insert(stroke.points.begin() + static_cast<std::ptrdiff_t>(best) + 1, nearest);
    stroke.start_at(best + 1);
}

void take_after(Stroke& stroke, const Likeness& own, const Stroke& earlier, const Likeness& before) {
    // A shape that only moves takes its start along. One that splits or merges has a middle that says little.
    const bool moved = std::abs(own.perimeter - before.perimeter) < 0.05 * own.perimeter;
    const Point start = earlier.points.front() + (moved ? own.middle - before.middle : 0);
    if (stroke.closed() ? own.area * before.area < 0
                        : length(stroke.points.back() - start) < length(stroke.points.front() - start))
        stroke.reverse();
    if (stroke.closed()) start_near(stroke, start);
}

} // namespace

void follow_strokes(std::vector<Stroke>& strokes, const std::vector<Stroke>& earlier) {
    const std::vector<Likeness> now(strokes.begin(), strokes.end());
    const std::vector<Likeness> before(earlier.begin(), earlier.end());
    std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
    for (std::size_t i = 0; i < now.size(); ++i)
        for (std::size_t j = 0; j < before.size(); ++j)
            pairs.emplace_back(
                length(now[i].middle - before[j].middle) + std::abs(now[i].perimeter - before[j].perimeter) / 4, i, j);
    std::ranges::sort(pairs);
    std::vector<double> ranks(now.size(), -1);
    std::vector<bool> taken(before.size());
    for (const auto& [unlikeness, i, j] : pairs) {
        if (ranks[i] >= 0 || taken[j]) continue;
        taken[j] = true;
        ranks[i] = static_cast<double>(j);
        take_after(strokes[i], now[i], earlier[j], before[j]);
    }
    for (const auto& [unlikeness, i, j] : pairs)
        if (ranks[i] < 0) ranks[i] = static_cast<double>(j) + 0.5;
    std::vector<std::size_t> order(now.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return ranks[i]; });
    std::vector<Stroke> sorted;
    sorted.reserve(order.size());
    for (const std::size_t i : order) sorted.push_back(std::move(strokes[i]));
    strokes = std::move(sorted);
}

} // namespace epi
