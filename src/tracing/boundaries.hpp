#pragma once

#include "curve/stroke.hpp"
#include "tracing/flat_colours.hpp"

namespace epi {

/// The lines between pixels of different labels, to a fraction of a pixel, each in the colour of the rarer label.
/// Beyond the picture lies the ground. There are none beside `covered` pixels, nor where one colour only fades into
/// the next.
std::vector<Stroke> boundaries(const Mask& labels, const Mask& covered, const Pixels& pixels,
                               const FlatColours& palette);

} // namespace epi
