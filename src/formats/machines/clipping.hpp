// Cuts strokes at the edges of a plotter's window.
#pragma once

#include "curve/stroke.hpp"

namespace epi {

/// Returns the parts of the stroke that are inside the box. Curves stay exact, and are cut within `tolerance` of the
/// edge.
std::vector<Stroke> parts_inside(const Stroke& stroke, const Box& box, double tolerance);

} // namespace epi
