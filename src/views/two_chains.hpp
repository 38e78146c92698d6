#pragma once

#include "draw/display_list.hpp"

#include <memory>

namespace epi {

/// A curve drawn by one chain above it, for x, and one to its left, for y.
class TwoChains {
public:
    TwoChains(const Chain& chain, std::size_t count, const Box& curve);

    /// The room that the curve and both chains need.
    static Box bounds_around(const Box& curve);

    [[nodiscard]] const std::shared_ptr<const Series>& series() const { return series_; }
    struct Tips {
        Point x;
        Point y;
        Point pen;
    };
    [[nodiscard]] Tips tips(double time) const;

private:
    std::shared_ptr<const Series> series_;
};

} // namespace epi
