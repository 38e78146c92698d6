// Finds the period of a sound, so that one cycle of it can be drawn.
#pragma once

#include "base/geometry.hpp"

#include <optional>
#include <span>

namespace epi {

/// Returns the period of the middle of a signal, in samples and with a fraction, or nothing if it does not repeat.
/// Periods of up to `max_period` samples are tried. Of several that fit about equally well, the shortest is chosen.
std::optional<double> find_period(std::span<const Point> samples, std::size_t max_period);

} // namespace epi
