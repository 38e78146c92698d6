// Orders the strokes of a drawing so that the pen travels little between them.
#pragma once

#include "base/cancellation.hpp"
#include "curve/stroke.hpp"

namespace epi {

/// Chooses the order of the strokes, the direction of the open ones and the starting points of the closed ones, so that
/// a round trip through all of them is short. It need not be the shortest. The first stroke stays first.
void route(Drawing& drawing, const Cancellation& cancellation);

} // namespace epi
