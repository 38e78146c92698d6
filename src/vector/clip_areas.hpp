#pragma once

#include "base/cancellation.hpp"
#include "vector/painting.hpp"

#include <vector>

namespace epi {

struct ClipArea {
    std::vector<Stroke> polygons; ///< closed, and crossing nowhere
    std::vector<Stroke> curves;   ///< the true curves along which their edges lie
};

/// The area of each clip, without regard to its parent. The painting is about 1 across, and near the origin.
std::vector<ClipArea> clip_areas(const std::vector<Clip>& clips, double tolerance, const Cancellation& cancellation);

} // namespace epi
