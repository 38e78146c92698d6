// Computes the Fourier coefficients of curves from any number of samples.
#pragma once

#include "base/cancellation.hpp"
#include "series/fft.hpp"

#include <span>
#include <vector>

namespace epi {

/// Replaces each curve's P points by its coefficients c_k = (1/P) sum z_p e^(-2 pi i k p / P), k = 0 ... P-1.
/// P may be any positive number, and may differ between the curves.
void transform(std::span<std::vector<Point>> curves, Fft& fft, const Cancellation& cancellation);

/// Computes the same coefficients from their definition, in P^2 steps.
std::vector<Point> direct_dft(std::span<const Point> points, const Cancellation& cancellation);

/// Weights an even number of points so that their transform is Simpson's rule for the Fourier integral.
/// `end` is the curve's value at the end of the period.
void weight_for_simpson(std::span<Point> points, Point end);

} // namespace epi
