#include "export/machines/sand_path.hpp"
#include "curve/nearest.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <tuple>

namespace epi {
namespace {

/// The lines' points in one list, close enough together for a bridge to start anywhere.
struct Grains {
    Grains(const Polylines& lines, double spacing) {
        for (const auto& line : lines) {
            starts.push_back(points.size());
            points.push_back(line.front());
            for (std::size_t i = 1; i < line.size(); ++i) {
                const int steps = static_cast<int>(std::ceil(length(line[i] - line[i - 1]) / spacing));
                for (int step = 1; step <= steps; ++step)
                    points.push_back(step < steps ? mix(line[i - 1], line[i], 1.0 * step / steps) : line[i]);
            }
        }
        starts.push_back(points.size());
    }

    /// The first point of the line that has this one, and the end of its points.
    [[nodiscard]] std::pair<std::size_t, std::size_t> line_of(std::size_t point) const {
        const auto next = std::ranges::upper_bound(starts, point);
        return {next[-1], *next};
    }

    /// All of a line from one of its points back to that: round a closed one, and out to both ends of an open one.
    [[nodiscard]] std::vector<std::size_t> walk_from(std::size_t entry) const {
        const auto [first, end] = line_of(entry);
        const bool closed = points[first] == points[end - 1];
        std::vector<std::size_t> walk;
        for (std::size_t point = entry; point < end; ++point) walk.push_back(point);
        for (std::size_t point = end - 1; !closed && point-- > first + 1;) walk.push_back(point);
        for (std::size_t point = first; point <= entry; ++point) walk.push_back(point);
        return walk;
    }

    std::vector<Point> points;
    std::vector<std::size_t> starts;
};

/// By Prim's method: from points that have been reached to where they enter other lines.
std::multimap<std::size_t, std::size_t> bridges_from(std::size_t root, const Grains& grains,
                                                     const Cancellation& cancellation) {
    using Bridge = std::tuple<double, std::size_t, std::size_t>;
    NearestPoints unreached(grains.points);
    std::vector<bool> reached(grains.points.size());
    std::priority_queue<Bridge, std::vector<Bridge>, std::greater<>> offers;
    const auto offer = [&](std::size_t from) {
        if (const auto to = unreached.nearest(grains.points[from]))
            offers.emplace(length(grains.points[*to] - grains.points[from]), from, *to);
    };
    const auto reach = [&](std::size_t entry) {
        const auto [first, end] = grains.line_of(entry);
        for (std::size_t point = first; point < end; ++point) {
            unreached.remove(point);
            reached[point] = true;
        }
        for (std::size_t point = first; point < end; ++point) offer(point);
    };
    std::multimap<std::size_t, std::size_t> bridges;
    for (reach(root); !offers.empty(); cancellation.check()) {
        const auto [span, from, to] = offers.top();
        offers.pop();
        if (!reached[to]) reach(bridges.emplace(from, to)->second);
        offer(from);
    }
    return bridges;
}

} // namespace

std::vector<Point> unbroken_path(Polylines lines, const Cancellation& cancellation) {
    const auto radius = [](Point z) { return length(z); };
    double reach = 0;
    for (const auto& line : lines) reach = std::max(reach, radius(std::ranges::max(line, {}, radius)));
    const Grains grains(std::exchange(lines, {}), reach / 100);
    const auto root =
        static_cast<std::size_t>(std::ranges::max_element(grains.points, {}, radius) - grains.points.begin());
    auto bridges = bridges_from(root, grains, cancellation);
    std::vector<Point> path;
    std::vector<std::size_t> ahead; // the next is last
    const auto enter = [&](std::size_t entry) {
        const std::vector<std::size_t> walk = grains.walk_from(entry);
        ahead.insert(ahead.end(), walk.rbegin(), walk.rend());
    };
    for (enter(root); !ahead.empty();) {
        const std::size_t point = ahead.back();
        if (path.empty() || path.back() != grains.points[point]) path.push_back(grains.points[point]);
        if (const auto bridge = bridges.find(point); bridge != bridges.end())
            enter(bridges.extract(bridge).mapped());
        else
            ahead.pop_back();
    }
    return path;
}

} // namespace epi
