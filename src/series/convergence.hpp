// How far a series is from its curve when only its first terms are kept.
#pragma once

#include "base/cancellation.hpp"
#include "series/series.hpp"

#include <functional>
#include <span>
#include <vector>

namespace epi {

/// The distance between a truncated series and the whole one, in the curve's units.
struct TruncationError {
    double rms = 0;      ///< The root mean square over one period, by Parseval's theorem.
    double greatest = 0; ///< The largest distance found on an even grid of times.
};

/// The largest of each kind of error.
TruncationError worst_of(std::span<const TruncationError> errors);

/// The root mean square of the sum of `terms`, which have different frequencies.
double root_mean_square(std::span<const Term> terms);

/// The number of even times at which to look for the greatest error of a chain with `terms` terms.
std::size_t error_grid_size(std::size_t terms);

/// The error that leaving out `dropped` causes, in a chain that has `chain_length` terms in all.
TruncationError error_of_dropping(std::span<const Term> dropped, std::size_t chain_length,
                                  const Cancellation& cancellation);

/// The root mean square error when a chain keeps its first `count` terms.
double rms_error(const Chain& chain, std::size_t count);

/// The worst error among the chains when each keeps its first `count` terms.
TruncationError truncation_error(std::span<const Chain> chains, std::size_t count,
                                 const Cancellation& cancellation = {});

/// Searches for the least count above `too_few`, and at most `enough`, that is `accurate`. With a `slack` of 0.03, the
/// result may be 3% larger than the least.
std::size_t least_accurate_count(std::size_t too_few, std::size_t enough, double slack,
                                 const std::function<bool(std::size_t)>& accurate);

/// The fewest terms with which every chain's greatest error is within `tolerance`. `slack` is as above.
std::size_t terms_for_error(std::span<const Chain> chains, double tolerance, double slack,
                            const Cancellation& cancellation);

/// An error that was measured with a number of terms.
struct ErrorSample {
    double terms = 0;
    double error = 0;
};

/// The least-squares p in error = C * terms^p. It needs at least two samples.
double fitted_rate(std::span<const ErrorSample> samples);

} // namespace epi
