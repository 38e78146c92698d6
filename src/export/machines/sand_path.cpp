// The lines are the nodes of a graph, and the shortest gap between two of them is an edge. Prim's algorithm finds the
// minimum spanning tree, whose edges are the bridges. The path then walks that tree depth first: it follows a line, and
// at each bridge goes across, draws all that lies beyond, and comes back over the same bridge.

#include "export/machines/sand_path.hpp"

#include "curve/nearest.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>
#include <tuple>

namespace epi {
namespace {

/// The lines' points in one list, with more put in between, so that a bridge can start anywhere.
struct DenseLines {
    DenseLines(const Polylines& lines, double spacing) {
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

    /// The index of the first point of the line that has this point, and the index after its last.
    [[nodiscard]] std::pair<std::size_t, std::size_t> line_of(std::size_t point) const {
        const auto next = std::ranges::upper_bound(starts, point);
        return {*std::prev(next), *next};
    }

    /// The points of a whole line, from one of them back to the same: round a closed line, or out to both ends of an
    /// open one.
    [[nodiscard]] std::vector<std::size_t> walk_from(std::size_t entry) const {
        const auto [first, end] = line_of(entry);
        std::vector<std::size_t> walk;
        for (std::size_t point = entry; point < end; ++point) walk.push_back(point);
        const bool closed = points[first] == points[end - 1];
        if (!closed)
            for (std::size_t point = end - 2; point > first; --point) walk.push_back(point);
        for (std::size_t point = first; point <= entry; ++point) walk.push_back(point);
        return walk;
    }

    std::vector<Point> points;
    std::vector<std::size_t> starts; ///< Where each line begins, and last the number of points.
};

/// Each bridge leads from a point of a line that is nearer the root in the tree, to a point of a line that is further.
std::multimap<std::size_t, std::size_t> shortest_bridges(std::size_t root, const DenseLines& lines,
                                                         const Cancellation& cancellation) {
    using Candidate = std::tuple<double, std::size_t, std::size_t>; // The length, the start and the end.
    NearestPoints unconnected(lines.points);
    std::vector<bool> connected(lines.points.size());
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates;
    const auto propose_bridge = [&](std::size_t from) {
        if (const auto to = unconnected.nearest(lines.points[from]))
            candidates.emplace(length(lines.points[*to] - lines.points[from]), from, *to);
    };
    const auto connect_line = [&](std::size_t entry) {
        const auto [first, end] = lines.line_of(entry);
        for (std::size_t point = first; point < end; ++point) {
            unconnected.remove(point);
            connected[point] = true;
        }
        for (std::size_t point = first; point < end; ++point) propose_bridge(point);
    };

    std::multimap<std::size_t, std::size_t> bridges;
    connect_line(root);
    while (!candidates.empty()) {
        cancellation.check();
        const auto [bridge_length, from, to] = candidates.top();
        candidates.pop();
        if (!connected[to]) {
            bridges.emplace(from, to);
            connect_line(to);
        }
        propose_bridge(from);
    }
    return bridges;
}

} // namespace

std::vector<Point> unbroken_path(const Polylines& lines, const Cancellation& cancellation) {
    constexpr double points_in_radius = 100;
    const auto from_origin = [](Point point) { return length(point); };
    double radius = 0;
    for (const auto& line : lines) radius = std::max(radius, from_origin(std::ranges::max(line, {}, from_origin)));
    const DenseLines dense(lines, radius / points_in_radius);
    const auto root =
        static_cast<std::size_t>(std::ranges::max_element(dense.points, {}, from_origin) - dense.points.begin());
    auto bridges = shortest_bridges(root, dense, cancellation);

    std::vector<Point> path;
    std::vector<std::size_t> to_visit; // A stack. A point stays on it until all its bridges have been crossed.
    const auto enter_line = [&](std::size_t entry) {
        const std::vector<std::size_t> walk = dense.walk_from(entry);
        to_visit.insert(to_visit.end(), walk.rbegin(), walk.rend());
    };
    enter_line(root);
    while (!to_visit.empty()) {
        const std::size_t point = to_visit.back();
        if (path.empty() || path.back() != dense.points[point]) path.push_back(dense.points[point]);
        const auto bridge = bridges.find(point);
        if (bridge == bridges.end()) {
            to_visit.pop_back();
            continue;
        }
        enter_line(bridge->second);
        bridges.erase(bridge);
    }
    return path;
}

} // namespace epi
