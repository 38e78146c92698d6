#pragma once

#include "vector/tile_tree.hpp"

#include <atomic>
#include <vector>

namespace epi {

/// A stretch of a contour that shows, between two places on its true curve.
struct VisibleRun {
    double from = 0;
    double to = 0;
    Colour colour;
    bool whole = false;
};

/// Looks along a contour at every pixel or so, and then solves for each end on the true curves that cross there.
/// `effort` is shared by a painting's contours; past the limit this throws TooIntricate.
std::vector<VisibleRun> visible_runs(const Figures& figures, const TileTree& tree, std::uint32_t contour,
                                     std::atomic<std::size_t>& effort);

} // namespace epi
