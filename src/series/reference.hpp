// Evaluates a series in the plainest way, in double precision. The shaders and all faster methods are tested against
// these functions. Times are in periods.
#pragma once

#include "series/series.hpp"

#include <span>
#include <vector>

namespace epi {

/// Returns the position of the joint after each term.
std::vector<Point> partial_sums(std::span<const Term> terms, double time);

/// Returns the sum of all terms, which is the position of the tip.
Point evaluate(std::span<const Term> terms, double time);

/// Evaluates the series at `count` even steps of one period, by an inverse FFT. `count` must be a power of two.
std::vector<Point> evaluate_period(std::span<const Term> terms, std::size_t count);

} // namespace epi
