// Cuts a series into the straight lines that a drawing machine follows.
#pragma once

#include "analysis/snapshot.hpp"
#include "base/cancellation.hpp"
#include "scene/scene.hpp"

#include <vector>

namespace epi {

using Polylines = std::vector<std::vector<Point>>;

/// The shape on which a machine draws.
enum class Bed {
    paper, ///< The drawing is fitted within the paper's margins. The origin is the bottom left corner.
    disc,  ///< The drawing reaches the rim of a disc about the origin, as wide as the paper's shorter side.
};

/// Returns the pen-down parts of the curves in millimetres, to within half the plot's accuracy.
Polylines plotted(const TruncatedSeries& kept, const Plot& plot, Bed bed, const Cancellation& cancellation);

} // namespace epi
