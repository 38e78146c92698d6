// Keeps the strokes of a video in the same order from one frame to the next.
#pragma once

#include "curve/stroke.hpp"

#include <vector>

namespace epi {

/// Gives each stroke the place in the order, the direction and the starting point of the `earlier` stroke that it most
/// resembles. The tour of a moving picture then changes as little as the picture does. A stroke that has no match comes
/// after the one that it most resembles. All strokes must be polylines with at least one point.
void match_strokes(std::vector<Stroke>& strokes, const std::vector<Stroke>& earlier);

} // namespace epi
