// Checks of an FFT's result that take only linear time. Every value enters them, so even one wrong value shows.
// All lengths are powers of two.
#pragma once

#include "base/geometry.hpp"

#include <span>

namespace epi {

/// Estimates how far `bins` is from the forward transform of `points`, relative to the points' root mean square.
double transform_mismatch(std::span<const Point> points, std::span<const Point> bins);

/// Estimates how far `result` is from the circular convolution of `signal` and `kernel`, relative to the size that
/// the values of that convolution are expected to have.
double convolution_mismatch(std::span<const Point> signal, std::span<const Point> kernel,
                            std::span<const Point> result);

} // namespace epi
