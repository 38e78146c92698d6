#pragma once

#include "base/cancellation.hpp"
#include "curve/stroke.hpp"

namespace epi {

/// Chooses the strokes' order, direction and entry points so that the travel between them is short.
/// A greedy nearest-neighbour walk is improved by 2-opt moves (Croes, 1958) within a bounded window.
void route(Drawing& drawing, const Cancellation& cancellation);

} // namespace epi
