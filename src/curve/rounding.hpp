// Rounds the corners of a polygon.
#pragma once

#include "curve/stroke.hpp"

#include <span>

namespace epi {

/// A corner, and how far along its two edges it may be cut.
struct PolygonCorner {
    Point point;
    double clearance = 0;
};

/// Replaces each corner by a parabola that touches both its edges. An open path keeps its two ends. If no two edges
/// cross, and no corner is within the clearance of another, the result does not cross itself either.
Stroke rounded_polygon(std::span<const PolygonCorner> corners, bool is_closed);

} // namespace epi
