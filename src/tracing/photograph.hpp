#pragma once

#include "base/cancellation.hpp"
#include "curve/stroke.hpp"
#include "tracing/pixels.hpp"

namespace epi {

/// The longest and clearest edges of colour, as an artist's first lines would be. It wants about 700 pixels a side.
std::vector<Stroke> trace_photograph(const Pixels& photo, const Cancellation& cancellation);

} // namespace epi
