#pragma once

#include "vector/painting.hpp"

#include <clipper.hpp>

#include <vector>

/// Areas of a painting that is about 1 across and near the origin, as Clipper's polygons of integers.
namespace epi {

using ClipperLib::Paths;

Paths on_lattice(const std::vector<Stroke>& contours, double tolerance);
/// Closed.
std::vector<Stroke> off_lattice(const Paths& paths);
Paths combined(const Paths& one, ClipperLib::ClipType how, const Paths& other);
/// Without regard to its clip.
Paths covered_by(const PaintOperation& shape, double tolerance);

} // namespace epi
