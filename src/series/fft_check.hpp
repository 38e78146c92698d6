#pragma once

#include "base/geometry.hpp"

#include <complex>
#include <span>

namespace epi {

/// How far `bins` is from being the forward transform of `points`, as a share of the points' root mean square.
/// The definition of the inverse transform is applied at two times. Every bin counts in each, so one wrong
/// coefficient shows with its own size, in linear time.
double transform_mismatch(std::span<const Point> points, std::span<const Point> bins);
double transform_mismatch(std::span<const Point> points, std::span<const std::complex<float>> bins);

} // namespace epi
