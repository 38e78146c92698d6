#pragma once

#include "base/geometry.hpp"

#include <span>

/// Checks in linear time, in which every value counts, so that one wrong value shows.
namespace epi {

/// How far `bins` is from being the forward transform of `points`, as a share of the points' root mean square.
double transform_mismatch(std::span<const Point> points, std::span<const Point> bins);

/// How far `result` is from being the circular convolution of the two, as a share of its expected size.
double convolution_mismatch(std::span<const Point> signal, std::span<const Point> kernel,
                            std::span<const Point> result);

} // namespace epi
