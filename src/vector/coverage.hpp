// An anti-aliased polygon rasteriser that runs on the CPU.
#pragma once

#include "curve/stroke.hpp"

#include <span>
#include <vector>

namespace epi {

/// Returns the fraction of each pixel that the closed polygons cover, by the non-zero rule, in rows from the top.
/// `to_pixels` maps the polygons to pixel coordinates, with the origin at the top left corner and y pointing down.
std::vector<float> coverage_of(std::span<const Stroke> polygons, const Affine& to_pixels, Size size);

} // namespace epi
