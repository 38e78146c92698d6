// Evaluates a series quickly, on all cores. reference.hpp has plain versions for comparison. Times are in periods.
#pragma once

#include "series/fft.hpp"
#include "series/rotation.hpp"

#include <span>
#include <vector>

namespace epi {

/// Returns the sum of the terms at one time, which is the position of the tip.
Point sum_at(const BlendedTerms& terms, double time);

/// Evaluates the series at `count` even steps of one period. `count` must be a power of two. Terms whose frequency is
/// above `highest` or below `-highest` are left out.
std::vector<Point> synthesize(std::span<const Term> terms, std::size_t count, Fft& fft,
                              const Cancellation& cancellation, std::int64_t highest = INT64_MAX);

/// Returns the bounding box of samples of the curve. It may be too small by a small fraction of its size.
Box curve_bounds(std::span<const Term> terms);

} // namespace epi
