#include "curve/neighbours.hpp"

#include "system/parallel.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <array>
#include <limits>

namespace epi {
namespace {

constexpr std::size_t points_in_leaf = 16;

/// Keeps the nearest points that it is offered, in order.
class NearestList {
public:
    NearestList(std::uint32_t self, std::span<std::uint32_t> nearest) : self_(self), nearest_(nearest) {
        squares_.fill(std::numeric_limits<float>::max());
    }

    [[nodiscard]] float squared_radius() const { return squares_[nearest_.size() - 1]; }

    void add(std::uint32_t index, float square) {
        if (index == self_) return;
        std::size_t place = nearest_.size() - 1;
        for (; place > 0 && squares_[place - 1] > square; --place) {
            squares_[place] = squares_[place - 1];
            nearest_[place] = nearest_[place - 1];
        }
        squares_[place] = square;
        nearest_[place] = index;
    }

private:
    std::uint32_t self_;
    std::span<std::uint32_t> nearest_;
    std::array<float, NeighbourSearch::most_neighbours> squares_{};
};

struct PointsInDisc {
    float radius;
    std::vector<std::uint32_t>& found;

    [[nodiscard]] float squared_radius() const { return radius * radius; }
    void add(std::uint32_t index, float /*square*/) const { found.push_back(index); }
};

} // namespace

NeighbourSearch::NeighbourSearch(std::span<const glm::vec2> points) : splits_(2 * points.size() / points_in_leaf + 2) {
    items_.reserve(points.size());
    for (const glm::vec2 point : points) items_.push_back({point, static_cast<std::uint32_t>(items_.size())});
    build(root());
}

void NeighbourSearch::build(Subtree tree) {
    constexpr std::size_t least_points_in_task = 8192;
    const std::span<Item> items = std::span(items_).subspan(tree.begin, tree.end - tree.begin);
    if (items.size() <= points_in_leaf) return;
    glm::vec2 low = items.front().position;
    glm::vec2 high = low;
    for (const Item& item : items) {
        low = glm::min(low, item.position);
        high = glm::max(high, item.position);
    }
    const int axis = high.x - low.x >= high.y - low.y ? 0 : 1;
    const auto median = items.begin() + static_cast<std::ptrdiff_t>(tree.middle() - tree.begin);
    std::ranges::nth_element(items, median, {}, [axis](const Item& item) { return item.position[axis]; });
    splits_[tree.node] = {.axis = axis, .coordinate = median->position[axis]};

    if (items.size() < least_points_in_task) {
        build(tree.low());
        build(tree.high());
        return;
    }
    parallel_each(2, 1, [&](std::size_t half) { build(half == 0 ? tree.low() : tree.high()); });
}

template <class Collector>
void NeighbourSearch::search(Subtree tree, glm::vec2 centre, Collector& collector) const {
    if (tree.end - tree.begin <= points_in_leaf) {
        for (std::size_t i = tree.begin; i < tree.end; ++i) {
            const glm::vec2 offset = items_[i].position - centre;
            const float square = glm::dot(offset, offset);
            if (square < collector.squared_radius()) collector.add(items_[i].index, square);
        }
        return;
    }
    const Split split = splits_[tree.node];
    const float beyond = (split.axis == 0 ? centre.x : centre.y) - split.coordinate;
    search(beyond < 0 ? tree.low() : tree.high(), centre, collector);
    if (beyond * beyond < collector.squared_radius()) search(beyond < 0 ? tree.high() : tree.low(), centre, collector);
}

std::vector<std::uint32_t> NeighbourSearch::nearest_to_each(std::size_t count, const Cancellation& cancellation) const {
    constexpr std::size_t points_in_task = 2048;
    std::vector<std::uint32_t> lists(items_.size() * count);
    parallel_for(items_.size(), points_in_task, [&](std::size_t begin, std::size_t end) {
        cancellation.check();
        for (const Item& item : std::span(items_).subspan(begin, end - begin)) {
            NearestList nearest(item.index, std::span(lists).subspan(item.index * count, count));
            search(root(), item.position, nearest);
        }
    });
    return lists;
}

void NeighbourSearch::find_within(glm::vec2 centre, float radius, std::vector<std::uint32_t>& found) const {
    const PointsInDisc disc{.radius = radius, .found = found};
    search(root(), centre, disc);
}

} // namespace epi
