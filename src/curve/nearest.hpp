#pragma once

#include "base/geometry.hpp"

#include <optional>
#include <vector>

namespace epi {

/// A k-d tree that finds the nearest of the points not yet removed.
class NearestPoints {
public:
    explicit NearestPoints(std::vector<Point> points);

    /// An index into the points given.
    [[nodiscard]] std::optional<std::size_t> nearest(Point to) const;
    void remove(std::size_t index);

private:
    struct Node {
        std::size_t index = 0;
        std::size_t living = 0; ///< in the subtree of which this is the median
        bool removed = false;
        Box box;
    };
    struct Best {
        double squared = infinity;
        std::optional<std::size_t> index;
    };
    void build(std::size_t begin, std::size_t end);
    void search(std::size_t begin, std::size_t end, Point to, Best& best) const;
    [[nodiscard]] double gap(std::size_t begin, std::size_t end, Point to) const;

    std::vector<Point> points_;
    std::vector<Node> nodes_;
    std::vector<std::size_t> places_;
};

} // namespace epi
