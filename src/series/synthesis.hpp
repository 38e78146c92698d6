#pragma once

#include "series/fft.hpp"
#include "series/rotation.hpp"

#include <span>
#include <vector>

/// From terms back to the curve, quickly and on all cores. series/reference.hpp does the same plainly.
namespace epi {

/// The sum of the terms at one time.
Point sum_at(const BlendedTerms& terms, double time);

/// The series at `count` even steps of time, a power of two. Frequencies beyond `highest` are left out.
std::vector<Point> synthesize(std::span<const Term> terms, std::size_t count, Fft& fft,
                              const Cancellation& cancellation, std::int64_t highest = INT64_MAX);

/// The box around the curve, to a small share of its size.
Box curve_bounds(std::span<const Term> terms);

} // namespace epi
