// Map projections, which turn longitude and latitude into a flat drawing.
#pragma once

#include "curve/stroke.hpp"

namespace epi {

/// Returns true if the point could be a longitude and a latitude, in degrees. Longitudes may run up to 360, and both
/// ranges have a margin for rounding.
inline bool is_on_globe(Point degrees) {
    return std::abs(degrees.real()) <= 360.001 && std::abs(degrees.imag()) <= 90.001;
}

/// Projects a drawing from degrees to metres, with north up and with angles preserved. The projection is stereographic
/// about the drawing's centre, or Mercator's if the drawing does not fit in the hemisphere around that centre.
/// Returns false, and changes nothing, if any point is not on the globe.
bool project(Drawing& drawing);

} // namespace epi
