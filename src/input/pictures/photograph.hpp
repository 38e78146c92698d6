#pragma once

#include "base/progress.hpp"
#include "curve/stroke.hpp"
#include "input/pictures/pixels.hpp"

namespace epi {

/// The longest and clearest edges of colour, as an artist's first lines would be. It wants about 700 pixels a side.
std::vector<Stroke> trace_photograph(const Pixels& photo, const Progress& progress);

} // namespace epi
