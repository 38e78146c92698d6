// The lines between the regions of a picture whose pixels have been labelled with colours of a palette.
#pragma once

#include "curve/stroke.hpp"
#include "tracing/flat_colours.hpp"

namespace epi {

/// Returns the lines between pixels with different labels, placed to a fraction of a pixel. A label is an index into
/// the palette, and everything outside the picture has the background's label. A line takes the colour of the side
/// whose label is rarer, and never that of the background. There are no lines beside pixels that are set in `excluded`,
/// or where one colour fades slowly into the next.
std::vector<Stroke> region_boundaries(const Mask& labels, const Mask& excluded, const ColourGrid& pixels,
                                      const FlatColours& palette);

} // namespace epi
