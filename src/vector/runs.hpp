// Finds the visible parts of one contour of a painting.
#pragma once

#include "vector/tile_tree.hpp"

#include <atomic>
#include <vector>

namespace epi {

/// A visible part of a contour, between two parameters of its exact curve (see FlatVertex::parameter).
struct VisibleRun {
    double from = 0; ///< This is negative for a run that passes through the start of a closed curve.
    double to = 0;
    Colour colour;
    bool whole = false; ///< True if the run is the entire contour.
};

/// Returns the visible parts of a contour, in order. It adds its work to `total_work`, which all the contours of a
/// painting share, and throws PaintingTooComplex when that passes limits::hidden_line_effort.
std::vector<VisibleRun> visible_runs(const Figures& figures, const TileTree& tree, std::uint32_t contour,
                                     std::atomic<std::size_t>& total_work);

} // namespace epi
