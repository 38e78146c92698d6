#pragma once

#include "series/series.hpp"

#include <span>
#include <vector>

/// The series evaluated term by term in double precision: what the shaders and every shortcut are held against.
namespace epi {

/// The joint after each term.
std::vector<Point> partial_sums(std::span<const Term> terms, double time);

/// The last of the partial sums.
Point evaluate(std::span<const Term> terms, double time);

/// The series at `count` even steps of time, by an inverse FFT. `count` is a power of two.
std::vector<Point> evaluate_period(std::span<const Term> terms, std::size_t count);

} // namespace epi
