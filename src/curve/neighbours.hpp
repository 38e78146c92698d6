// Finds the near neighbours of every one of many points, on all cores.
#pragma once

#include "base/cancellation.hpp"

#include <glm/vec2.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace epi {

/// A k-d tree that never changes. A point is identified by its index in the list that the constructor was given.
class NeighbourSearch {
public:
    /// The most neighbours that can be listed for a point.
    static constexpr std::size_t most_neighbours = 16;

    explicit NeighbourSearch(std::span<const glm::vec2> points);

    /// For each point in turn, lists the `count` other points that are nearest to it, the nearest first. There must be
    /// more than `count` points.
    [[nodiscard]] std::vector<std::uint32_t> nearest_to_each(std::size_t count, const Cancellation& cancellation) const;
    /// Appends to `found` every point that is within `radius` of `centre`.
    void find_within(glm::vec2 centre, float radius, std::vector<std::uint32_t>& found) const;

private:
    struct Item {
        glm::vec2 position;
        std::uint32_t index;
    };
    struct Split {
        int axis = 0;
        float coordinate = 0;
    };
    /// A range of `items_`, and its place in `splits_`. The children of node i are 2i and 2i + 1.
    struct Subtree {
        std::size_t node;
        std::size_t begin;
        std::size_t end;

        [[nodiscard]] std::size_t middle() const { return (begin + end) / 2; }
        [[nodiscard]] Subtree low() const { return {.node = 2 * node, .begin = begin, .end = middle()}; }
        [[nodiscard]] Subtree high() const { return {.node = 2 * node + 1, .begin = middle(), .end = end}; }
    };

    [[nodiscard]] Subtree root() const { return {.node = 1, .begin = 0, .end = items_.size()}; }
    void build(Subtree tree);
    /// Offers the collector every item that may be within its squared_radius() of `centre`, the nearer half first.
    template <class Collector>
    void search(Subtree tree, glm::vec2 centre, Collector& collector) const;

    std::vector<Item> items_;
    std::vector<Split> splits_;
};

} // namespace epi
