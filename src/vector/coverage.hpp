#pragma once

#include "curve/stroke.hpp"

#include <span>
#include <vector>

namespace epi {

/// How much of each pixel closed polygons cover, by the non-zero rule, in rows from the top. `to_pixels` puts the top
/// left corner at the origin, with y down.
std::vector<float> coverage_of(std::span<const Stroke> polygons, const Affine& to_pixels, Size size);

} // namespace epi
