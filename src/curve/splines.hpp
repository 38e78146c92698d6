#pragma once

#include "curve/stroke.hpp"

#include <optional>
#include <span>

namespace epi {

/// A rational B-spline. There is a positive weight for each control point, and `degree` + 1 more knots, in order.
struct Nurbs {
    std::size_t degree = 3;
    std::vector<Point> controls;
    std::vector<double> weights;
    std::vector<double> knots;
};

/// Exact up to cubics, and for conics; anything higher is matched closely by cubics.
std::vector<Stroke> strokes_of(const Nurbs& spline);

/// The cubic spline through the points, by chord length. An open one is straight at an end that has no direction given.
std::vector<Stroke> spline_through(std::vector<Point> points, bool closed, Point start_direction = {},
                                   Point end_direction = {});

} // namespace epi
