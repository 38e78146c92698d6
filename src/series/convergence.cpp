#include "series/convergence.hpp"

#include "base/invariant.hpp"
#include "series/native_fft.hpp"
#include "series/synthesis.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace epi {

double root_mean_square(std::span<const Term> terms) {
    // Each run is scaled by its largest term, so that no square overflows or vanishes.
    const auto runs = parallel_runs(terms.size(), light_grain / 4, [&](std::size_t begin, std::size_t end) {
        const auto run = terms.subspan(begin, end - begin);
        double largest = std::numeric_limits<double>::min();
        for (const Term& term : run)
            largest = std::max(largest, std::abs(term.coefficient.real()) + std::abs(term.coefficient.imag()));
        const double factor = 1 / largest;
        double sum = 0;
        for (const Term& term : run) sum += dot(term.coefficient * factor, term.coefficient * factor);
        return largest * std::sqrt(sum);
    });
    double total = 0;
    for (const double run : runs) total = std::hypot(total, run);
    return total;
}

std::size_t error_grid_size(std::size_t terms) {
    constexpr std::size_t largest_grid = std::size_t{1} << 20U;
    // A short series gets more times than it has terms, because its error lies between the points that it interpolates.
    const std::size_t for_short_series = std::min<std::size_t>(16 * terms, 1024);
    return std::bit_ceil(std::clamp<std::size_t>(std::max(terms, for_short_series), 1, largest_grid));
}

TruncationError error_of_dropping(std::span<const Term> dropped, std::size_t chain_length,
                                  const Cancellation& cancellation) {
    const double rms = root_mean_square(dropped);
    if (rms == 0) return {};
    NativeFft fft;
    const std::vector<Point> errors = synthesize(dropped, error_grid_size(chain_length), fft, cancellation);
    const auto greatest_of_runs = parallel_runs(errors.size(), light_grain, [&](std::size_t begin, std::size_t end) {
        double greatest = rms;
        for (std::size_t i = begin; i < end; ++i) greatest = std::max(greatest, length(errors[i]));
        return greatest;
    });
    return {.rms = rms, .greatest = std::ranges::max(greatest_of_runs)};
}

double rms_error(const Chain& chain, std::size_t count) {
    return root_mean_square(chain.after(count));
}

TruncationError truncation_error(std::span<const Chain> chains, std::size_t count, const Cancellation& cancellation) {
    const auto errors = parallel_runs(chains.size(), 1, [&](std::size_t index, std::size_t /*end*/) {
        return error_of_dropping(chains[index].after(count), chains[index].terms.size(), cancellation);
    });
    return worst_of(errors);
}

TruncationError worst_of(std::span<const TruncationError> errors) {
    TruncationError worst;
    for (const TruncationError& error : errors) {
        worst.rms = std::max(worst.rms, error.rms);
        worst.greatest = std::max(worst.greatest, error.greatest);
    }
    return worst;
}

std::size_t least_accurate_count(std::size_t too_few, std::size_t enough, double slack,
                                 const std::function<bool(std::size_t)>& accurate) {
    // Errors fall as a power of the count, so the bisection takes geometric means.
    while (static_cast<double>(enough - too_few) > std::max(1.0, slack * static_cast<double>(too_few))) {
        const auto middle = static_cast<std::size_t>(std::sqrt(static_cast<double>(too_few * enough)));
        const std::size_t trial = std::max(too_few + 1, middle);
        if (accurate(trial))
            enough = trial;
        else
            too_few = trial;
    }
    return enough;
}

std::size_t terms_for_error(std::span<const Chain> chains, double tolerance, double slack,
                            const Cancellation& cancellation) {
    std::size_t enough = 1;
    for (const Chain& chain : chains) {
        const auto accurate = [&](std::size_t count) {
            cancellation.check();
            // The root mean square needs no transform, and the greatest error is never smaller.
            if (!(rms_error(chain, count) <= tolerance)) return false;
            return error_of_dropping(chain.after(count), chain.terms.size(), cancellation).greatest <= tolerance;
        };
        if (!accurate(enough))
            enough = least_accurate_count(enough, std::max(enough, chain.terms.size()), slack, accurate);
    }
    return enough;
}

double fitted_rate(std::span<const ErrorSample> samples) {
    assert_that(samples.size() >= 2, "a rate is fitted to two errors or more");
    double mean_x = 0;
    double mean_y = 0;
    for (const ErrorSample& sample : samples) {
        mean_x += std::log(sample.terms) / static_cast<double>(samples.size());
        mean_y += std::log(sample.error) / static_cast<double>(samples.size());
    }
    double covariance = 0;
    double variance = 0;
    for (const ErrorSample& sample : samples) {
        const double x = std::log(sample.terms) - mean_x;
        const double y = std::log(sample.error) - mean_y;
        covariance += x * y;
        variance += x * x;
    }
    return covariance / variance;
}

} // namespace epi
