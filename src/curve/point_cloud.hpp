// Drawings whose points have no order, such as a stipple or a scatter plot.
#pragma once

#include "base/cancellation.hpp"
#include "curve/stroke.hpp"

namespace epi {

/// The most points that are joined by a tour.
constexpr std::size_t most_unordered_points = std::size_t{1} << 21;

/// True for a list whose steps are far longer than the spacing of its points.
bool seems_unordered(const Drawing& drawing);

/// Returns one closed stroke that visits each point once, by a short tour of their x and y. If the drawing is not a
/// list but many small shapes, such as dots, it visits their middles. Throws Error if there are too many points.
Drawing joined_by_tour(const Drawing& drawing, const Cancellation& cancellation);

} // namespace epi
