#pragma once

#include "curve/stroke.hpp"

namespace epi {

/// Whether the point could be a longitude and a latitude.
inline bool is_on_globe(Point degrees) {
    return std::abs(degrees.real()) <= 360.001 && std::abs(degrees.imag()) <= 90.001;
}

/// From degrees to metres, with north up and shapes true: stereographic about the drawing's own centre, or Mercator's
/// for what reaches round more than half of the globe. What is not on the globe is left, and gives false.
bool project(Drawing& drawing);

} // namespace epi
