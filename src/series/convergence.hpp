#pragma once

#include "base/cancellation.hpp"
#include "series/operations.hpp"

#include <span>

namespace epi {

/// How far a cut series is from the whole one, in the curve's units.
struct CutError {
    double rms = 0;      ///< by Parseval's theorem
    double greatest = 0; ///< the largest found on an even grid of at least as many times as there are terms
};

/// The root of the mean square of the terms from `count` on.
double rms_error(const Chain& chain, std::size_t count);

/// The worst over the curves when each keeps `count` terms.
CutError cut_error(std::span<const Chain> curves, std::size_t count, Smoothing smoothing = Smoothing::none,
                   const Cancellation& cancellation = {});

/// The fewest terms whose greatest error is within `tolerance`, to within `slack` of their number.
std::size_t terms_for_error(std::span<const Chain> curves, double tolerance, double slack,
                            const Cancellation& cancellation, Smoothing smoothing = Smoothing::none);

/// The least-squares p in error = C count^p, for points (count, error); not a number for fewer than two.
double fitted_rate(std::span<const Point> errors);

} // namespace epi
