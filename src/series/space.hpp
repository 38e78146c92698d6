// Makes series in space from transforms, and converts between them and series in the plane.
#pragma once

#include "series/space_series.hpp"

#include <span>

namespace epi {

/// The discrete Fourier transforms of one curve in space. Both have the same length.
struct SpaceSpectrum {
    std::span<const Point> xy; ///< The transform of x + iy.
    std::span<const Point> z;
};

/// Appends the x, y and z of one chain of circles to `coordinates`, in frequency order.
void add_circles_in_space(const SpaceSpectrum& spectrum, Series& coordinates);
/// The same for the quaternion series about the axis k. Each term is a circle in four dimensions, and its shadow in
/// space is an ellipse.
void add_quaternion_terms(const SpaceSpectrum& spectrum, Series& coordinates);

/// Returns chains in the plane whose terms have the radii of those in space, and the phases that are seen from above.
/// They serve to order and to list the terms. They do not add up to the curve.
Series radii_of(const SpaceSeries& series);
/// The same for the x, y and z of one chain.
Chain radii_of(std::span<const Chain, axis_count> axes);
/// Returns the same curves in space, lying in the plane z = 0.
SpaceSeries laid_flat(const Series& series);
/// Returns the curves that the first `count` terms draw, without their z.
Series seen_from_above(const SpaceSeries& series, std::size_t count);
/// Appends the two terms in the plane that draw the point (Re(x e^(ikt)), Re(y e^(ikt))), where k is `frequency`.
void add_terms_of_xy(std::int32_t frequency, Point x, Point y, std::vector<Term>& terms);

} // namespace epi
