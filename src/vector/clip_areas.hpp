// Turns the steps of each clip of a painting into one set of polygons.
#pragma once

#include "base/cancellation.hpp"
#include "vector/painting.hpp"

#include <vector>

namespace epi {

/// The area that a clip lets through.
struct ClipArea {
    std::vector<Stroke> polygons; ///< Closed polygons that do not cross themselves or each other.
    std::vector<Stroke> curves;   ///< The whole, unflattened curves on which the polygons' edges lie.
};

/// Returns the area of each clip, to within `tolerance`. An area is not intersected with that of the clip's parent.
/// The clips must come from a normalised painting.
std::vector<ClipArea> clip_areas(const std::vector<Clip>& clips, double tolerance, const Cancellation& cancellation);

} // namespace epi
