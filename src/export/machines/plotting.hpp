// Cuts a series into the straight lines that a drawing machine follows.
#pragma once

#include "analysis/snapshot.hpp"
#include "base/cancellation.hpp"
#include "scene/scene.hpp"

#include <vector>

namespace epi {

using Polylines = std::vector<std::vector<Point>>;

/// The area in which a machine draws, in its own millimetres.
struct Bed {
    Box area;
    bool is_round = false; ///< True if the drawing must stay within the disc that fits the area.
};

/// The paper within its margins. The origin is the paper's bottom left corner. Throws UsageError if no room is left.
Bed paper_bed(const Plot& plot);
/// What an HPGL plotter reaches of that. Its x runs along the paper's long side. Throws as paper_bed() does.
Bed plotter_bed(const Plot& plot);
/// A disc about the origin, as wide as the paper's shorter side.
Bed disc_bed(const Plot& plot);

/// Returns the pen-down parts of the curves, fitted to the bed, to within half the plot's accuracy.
Polylines plotted(const Snapshot& snapshot, const Bed& bed, const Cancellation& cancellation);

} // namespace epi
