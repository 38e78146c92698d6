// Traces a picture of flat colours, for `--trace regions`.
#pragma once

#include "base/cancellation.hpp"
#include "curve/stroke.hpp"
#include "tracing/flat_colours.hpp"

namespace epi {

/// Returns every boundary between regions of flat colour once, and the centre line of each pen line among them.
/// Regions that are less than `speck_size` pixels across are merged into their neighbours.
std::vector<Stroke> trace_regions(const ColourGrid& pixels, const FlatColours& palette, double speck_size,
                                  const Cancellation& cancellation);

} // namespace epi
