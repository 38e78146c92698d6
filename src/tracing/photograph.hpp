// Traces the main edges of a photograph, for `--trace photo`.
#pragma once

#include "base/cancellation.hpp"
#include "curve/stroke.hpp"
#include "tracing/pixels.hpp"

namespace epi {

/// Returns up to 90 of the longest and clearest edges of colour, like the first lines of a sketch, with the best first.
/// It works best on a picture of about 700 pixels a side.
std::vector<Stroke> trace_photograph(const ColourGrid& photo, const Cancellation& cancellation);

} // namespace epi
