// Nearest-neighbour search among points in the plane, from which points can be removed.
#pragma once

#include "base/geometry.hpp"

#include <optional>
#include <vector>

namespace epi {

/// A k-d tree. A point is identified by its index in the list that the constructor was given.
class NearestPoints {
public:
    explicit NearestPoints(std::vector<Point> points);

    /// Returns the point that is nearest to `to`, or nothing if all points have been removed.
    [[nodiscard]] std::optional<std::size_t> nearest(Point to) const;
    /// Leaves a point out of later searches. Each point may be removed only once.
    void remove(std::size_t index);

private:
    struct Node {
        std::size_t index = 0;     ///< The index of this node's point.
        std::size_t remaining = 0; ///< How many points of this node's subtree have not been removed.
        bool removed = false;
        Box box; ///< The bounding box of the subtree, with its removed points.
    };
    struct Best {
        double squared_distance = infinity;
        std::optional<std::size_t> index;
    };

    // A subtree is the range of `nodes_` from `begin` to `end`, and its root is in the middle of that range.
    void build(std::vector<std::size_t>& order, std::size_t begin, std::size_t end);
    void search(std::size_t begin, std::size_t end, Point to, Best& best) const;
    /// Returns the squared distance to the subtree's box, or infinity if the subtree has no points left.
    [[nodiscard]] double squared_distance_to(std::size_t begin, std::size_t end, Point to) const;

    std::vector<Point> points_;
    std::vector<Node> nodes_;
    std::vector<std::size_t> node_of_point_;
};

} // namespace epi
