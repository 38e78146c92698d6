#pragma once

#include "curve/stroke.hpp"

#include <vector>

namespace epi {

/// Gives polylines the order, the directions and the starting points of the `earlier` ones that they most resemble, so
/// that the tour of a moving picture changes as little as the picture does. A new one comes after its nearest
/// neighbour.
void follow_strokes(std::vector<Stroke>& strokes, const std::vector<Stroke>& earlier);

} // namespace epi
