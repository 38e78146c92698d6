// The tree is balanced, and is stored in one array with no pointers. Each subtree is split at the median along the
// longer side of its bounding box. Removing a point only marks it, and counts down the points that remain in each
// subtree above it. A search skips the subtrees that are empty, or whose boxes are further away than the best point so
// far.
#include "curve/nearest.hpp"

#include <algorithm>
#include <numeric>

namespace epi {

NearestPoints::NearestPoints(std::vector<Point> points) : points_(std::move(points)), nodes_(points_.size()) {
    std::vector<std::size_t> order(points_.size());
    std::iota(order.begin(), order.end(), 0);
    build(order, 0, nodes_.size());
    // The order is no longer needed, so its memory is reused.
    node_of_point_ = std::move(order);
    for (std::size_t node = 0; node < nodes_.size(); ++node) node_of_point_[nodes_[node].index] = node;
}

void NearestPoints::build(std::vector<std::size_t>& order, std::size_t begin, std::size_t end) {
    if (begin == end) return;
    Box box;
    for (std::size_t i = begin; i < end; ++i) box.add(points_[order[i]]);
    const bool split_x = box.width() > box.height();
    const auto coordinate = [&](std::size_t index) { return split_x ? points_[index].real() : points_[index].imag(); };
    const std::size_t middle = std::midpoint(begin, end);
    std::ranges::nth_element(order.data() + begin, order.data() + middle, order.data() + end, {}, coordinate);
    nodes_[middle] = {.index = order[middle], .remaining = end - begin, .box = box};
    build(order, begin, middle);
    build(order, middle + 1, end);
}

double NearestPoints::squared_distance_to(std::size_t begin, std::size_t end, Point to) const {
    if (begin == end) return infinity;
    const Node& root = nodes_[std::midpoint(begin, end)];
    if (root.remaining == 0) return infinity;
    const Point nearest_in_box(std::clamp(to.real(), root.box.low.real(), root.box.high.real()),
                               std::clamp(to.imag(), root.box.low.imag(), root.box.high.imag()));
    const Point offset = to - nearest_in_box;
    return dot(offset, offset);
}

void NearestPoints::search(std::size_t begin, std::size_t end, Point to, Best& best) const {
    const std::size_t middle = std::midpoint(begin, end);
    const Node& node = nodes_[middle];
    const Point offset = points_[node.index] - to;
    const double to_node = dot(offset, offset);
    if (!node.removed && to_node < best.squared_distance) best = {.squared_distance = to_node, .index = node.index};

    // The nearer half is searched first, because its result often rules out the other half.
    const double to_lower = squared_distance_to(begin, middle, to);
    const double to_upper = squared_distance_to(middle + 1, end, to);
    if (to_lower <= to_upper && to_lower < best.squared_distance) search(begin, middle, to, best);
    if (to_upper < best.squared_distance) search(middle + 1, end, to, best);
    if (to_lower > to_upper && to_lower < best.squared_distance) search(begin, middle, to, best);
}

std::optional<std::size_t> NearestPoints::nearest(Point to) const {
    Best best;
    if (!nodes_.empty()) search(0, nodes_.size(), to, best);
    return best.index;
}

void NearestPoints::remove(std::size_t index) {
    const std::size_t node = node_of_point_[index];
    nodes_[node].removed = true;
    std::size_t begin = 0;
    std::size_t end = nodes_.size();
    while (true) {
        const std::size_t middle = std::midpoint(begin, end);
        --nodes_[middle].remaining;
        if (middle == node) return;
        if (node < middle)
            end = middle;
        else
            begin = middle + 1;
    }
}

} // namespace epi
