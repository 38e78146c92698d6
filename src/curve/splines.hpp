// Converts the two kinds of spline that CAD files hold into strokes.
#pragma once

#include "curve/stroke.hpp"

#include <optional>
#include <span>

namespace epi {

/// A non-uniform rational B-spline.
struct Nurbs {
    std::size_t degree = 3;
    std::vector<Point> controls;
    std::vector<double> weights; ///< One positive weight for each control point.
    std::vector<double> knots;   ///< `controls.size() + degree + 1` values that never decrease.
};

/// Returns the spline as one stroke, or as none if it has no length. Degrees 1 and 2 are exact, and so is degree 3 with
/// equal weights. Other splines are approximated closely by cubics.
std::vector<Stroke> strokes_of(const Nurbs& spline);

/// Returns the cubic spline through the points, parametrised by chord length. It is one stroke, or none if there are
/// fewer than two different points. An open spline starts and ends in the given directions. Where a direction is zero,
/// that end has no curvature.
std::vector<Stroke> spline_through(std::vector<Point> points, bool closed, Point start_direction = {},
                                   Point end_direction = {});

} // namespace epi
