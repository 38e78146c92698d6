#pragma once

#include "base/cancellation.hpp"
#include "curve/stroke.hpp"
#include "tracing/flat_colours.hpp"

namespace epi {

/// Every boundary between regions of flat colour, once, and the middle of each pen line that is drawn among them.
/// Regions under `speck` pixels across go to their neighbours.
std::vector<Stroke> trace_regions(const Pixels& pixels, const FlatColours& palette, double speck,
                                  const Cancellation& cancellation);

} // namespace epi
