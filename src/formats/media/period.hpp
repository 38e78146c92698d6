#pragma once

#include "base/geometry.hpp"

#include <optional>
#include <span>

namespace epi {

/// The shortest lag, in samples, after which the middle of a signal repeats about as well as after any up to `longest`.
/// The measure is McLeod and Wyvill's normalised square difference (2005).
std::optional<double> find_period(std::span<const Point> samples, std::size_t longest);

} // namespace epi
