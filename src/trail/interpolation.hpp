// Polynomial interpolation between evenly spaced points, with vector instructions.
#pragma once

#include "base/geometry.hpp"

#include <span>

namespace epi {

/// An interpolation reads a multiple of this many samples.
constexpr std::size_t interpolation_step = 4;
constexpr std::size_t most_interpolation_samples = 96;

/// Evaluates the polynomial through `samples` between the two middle ones, at `fraction` of the way from the first of
/// them to the second. `fraction` must be above 0 and below 1.
Point interpolate_middle(std::span<const Point> samples, double fraction);

} // namespace epi
