#include "curve/nearest.hpp"

#include <algorithm>
#include <numeric>

namespace epi {

NearestPoints::NearestPoints(std::vector<Point> points)
    : points_(std::move(points)), nodes_(points_.size()), places_(points_.size()) {
    // While building, `places_` is the order of the points; afterwards it is that order's inverse.
    std::iota(places_.begin(), places_.end(), 0);
    build(0, nodes_.size());
    for (std::size_t place = 0; place < nodes_.size(); ++place) places_[nodes_[place].index] = place;
}

void NearestPoints::build(std::size_t begin, std::size_t end) {
    if (begin == end) return;
    Box box;
    for (std::size_t place = begin; place < end; ++place) box.add(points_[places_[place]]);
    const bool wide = box.width() > box.height();
    const std::size_t middle = std::midpoint(begin, end);
    std::ranges::nth_element(places_.data() + begin, places_.data() + middle, places_.data() + end, {},
                             [&](std::size_t index) { return wide ? points_[index].real() : points_[index].imag(); });
    nodes_[middle] = {places_[middle], end - begin, false, box};
    build(begin, middle);
    build(middle + 1, end);
}

double NearestPoints::gap(std::size_t begin, std::size_t end, Point to) const {
    if (begin == end || nodes_[std::midpoint(begin, end)].living == 0) return infinity;
    const Box& box = nodes_[std::midpoint(begin, end)].box;
    const Point offset = to - Point(std::clamp(to.real(), box.low.real(), box.high.real()),
                                    std::clamp(to.imag(), box.low.imag(), box.high.imag()));
    return dot(offset, offset);
}

void NearestPoints::search(std::size_t begin, std::size_t end, Point to, Best& best) const {
    const std::size_t middle = std::midpoint(begin, end);
    const Node& node = nodes_[middle];
    const Point offset = points_[node.index] - to;
    if (!node.removed && dot(offset, offset) < best.squared) best = {dot(offset, offset), node.index};
    const double before = gap(begin, middle, to);
    const double after = gap(middle + 1, end, to);
    if (before <= after && before < best.squared) search(begin, middle, to, best);
    if (after < best.squared) search(middle + 1, end, to, best);
    if (before > after && before < best.squared) search(begin, middle, to, best);
}

std::optional<std::size_t> NearestPoints::nearest(Point to) const {
    Best best;
    if (!nodes_.empty()) search(0, nodes_.size(), to, best);
    return best.index;
}

void NearestPoints::remove(std::size_t index) {
    const std::size_t place = places_[index];
    nodes_[place].removed = true;
    for (std::size_t begin = 0, end = nodes_.size();;) {
        const std::size_t middle = std::midpoint(begin, end);
        --nodes_[middle].living;
        if (middle == place) return;
        if (place < middle)
            end = middle;
        else
            begin = middle + 1;
    }
}

} // namespace epi
