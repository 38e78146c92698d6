#pragma once

#include "series/space_series.hpp"

#include <glm/vec3.hpp>

#include <span>

/// A series in space is held as its "axes": an ordinary Series with three curves for each of its own, whose real parts
/// are x, y and z. They have the same frequencies in the same order, so every stage of the plane serves them as one
/// batch.
namespace epi {

/// Appends the axes of the curve whose x + iy and z have these transforms, in frequency order. Each pair of frequencies
/// is an ellipse, and so two circles in its plane.
void add_circles_in_space(std::span<const Point> level, std::span<const Point> height, Series& axes);
/// The same, with the shadows of the terms of the quaternion series about the axis k.
void add_quaternion_terms(std::span<const Point> level, std::span<const Point> height, Series& axes);

/// A chain in the plane for each one in space, whose terms have the same radii, and the phases that are seen from
/// above.
Series radii_of(const Series& axes);
/// The axes of curves that lie in the plane z = 0.
Series laid_flat(const Series& series);
/// The curves of the first `count` terms, without their z.
Series seen_from_above(const Series& axes, std::size_t count);

} // namespace epi
