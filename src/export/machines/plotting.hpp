#pragma once

#include "scene/scene.hpp"

#include <memory>
#include <vector>

namespace epi {

using Polylines = std::vector<std::vector<Point>>;

/// The pen-down parts of the curves, to half the plot's accuracy, in millimetres. They are fitted within the paper's
/// margins; or, if it `is_round`, so that they reach the rim of a disc about the origin.
Polylines plotted(const std::shared_ptr<const Series>& series, std::size_t count, const Plot& plot, bool is_round,
                  const Cancellation& cancellation);

} // namespace epi
