// Boolean operations on the areas of a painting, through the Clipper library, whose polygons have integer coordinates.
// The painting must be normalised (see painting.hpp): about 1 across, and near the origin.
#pragma once

#include "vector/painting.hpp"

#include <clipper.hpp>

#include <vector>

namespace epi {

using ClipperLib::Paths;

/// Flattens the contours to within `tolerance`, and rounds their points to Clipper's integer grid.
Paths to_clipper_paths(const std::vector<Stroke>& contours, double tolerance);
/// Converts back to closed polygons in the painting's coordinates.
std::vector<Stroke> from_clipper_paths(const Paths& paths);
/// Returns the union, intersection or difference of two areas. Both use the non-zero fill rule.
Paths combine_areas(const Paths& one, ClipperLib::ClipType operation, const Paths& other);
/// Returns the area that a fill or a pen covers, to within `tolerance`. The operation's clip is ignored.
Paths painted_area(const PaintOperation& operation, double tolerance);

} // namespace epi
