#include "series/convergence.hpp"

#include "series/native_fft.hpp"
#include "series/synthesis.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <vector>

namespace epi {
namespace {

/// Each run is scaled by its largest term, so that no square overflows or vanishes.
double root_sum_of_squares(std::span<const Term> terms) {
    const auto runs = parallel_runs(terms.size(), light_grain / 4, [&](std::size_t begin, std::size_t end) {
        const auto run = terms.subspan(begin, end - begin);
        double largest = std::numeric_limits<double>::min();
        for (const Term& term : run)
            largest = std::max(largest, std::abs(term.coefficient.real()) + std::abs(term.coefficient.imag()));
        double sum = 0;
        for (const double factor = 1 / largest; const Term& term : run)
            sum += dot(term.coefficient * factor, term.coefficient * factor);
        return largest * std::sqrt(sum);
    });
    return std::accumulate(runs.begin(), runs.end(), 0.0, [](double a, double b) { return std::hypot(a, b); });
}

CutError error_of(std::span<const Term> missing, std::size_t whole, const Cancellation& cancellation) {
    CutError error{root_sum_of_squares(missing), 0};
    if (error.rms == 0) return error;
    // A short series gets a finer grid than it has terms: its error lies between the points that it interpolates.
    const std::size_t grid =
        std::bit_ceil(std::clamp<std::size_t>(std::max(whole, std::min<std::size_t>(16 * whole, 1024)), 1, 1U << 20U));
    NativeFft fft;
    const std::vector<Point> values = synthesize(missing, grid, fft, cancellation);
    error.greatest = std::ranges::max(parallel_runs(grid, light_grain, [&](std::size_t begin, std::size_t end) {
        double greatest = error.rms;
        for (std::size_t i = begin; i < end; ++i) greatest = std::max(greatest, length(values[i]));
        return greatest;
    }));
    return error;
}

CutError error_of(const Chain& chain, std::size_t count, Smoothing smoothing, const Cancellation& cancellation) {
    if (smoothing == Smoothing::none)
        return error_of(std::span(chain.terms).subspan(chain.first(count).size()), chain.terms.size(), cancellation);
    std::vector<Term> remainder = chain.terms;
    const Chain kept = smooth(chain, count, smoothing);
    for (std::size_t i = 0; i < kept.terms.size(); ++i) remainder[i].coefficient -= kept.terms[i].coefficient;
    return error_of(remainder, chain.terms.size(), cancellation);
}

} // namespace

double rms_error(const Chain& chain, std::size_t count) {
    return root_sum_of_squares(std::span(chain.terms).subspan(chain.first(count).size()));
}

CutError cut_error(std::span<const Chain> curves, std::size_t count, Smoothing smoothing,
                   const Cancellation& cancellation) {
    const auto own = [&](std::size_t curve, std::size_t /*end*/) {
        return error_of(curves[curve], count, smoothing, cancellation);
    };
    CutError worst;
    for (const CutError& error : parallel_runs(curves.size(), 1, own))
        worst = {std::max(worst.rms, error.rms), std::max(worst.greatest, error.greatest)};
    return worst;
}

std::size_t terms_for_error(std::span<const Chain> curves, double tolerance, double slack,
                            const Cancellation& cancellation, Smoothing smoothing) {
    std::size_t enough = 1;
    for (const Chain& chain : curves) {
        const auto good = [&](std::size_t count) {
            cancellation.check();
            return rms_error(chain, count) <= tolerance &&
                   error_of(chain, count, smoothing, cancellation).greatest <= tolerance;
        };
        if (good(enough)) continue;
        std::size_t too_few = enough;
        enough = std::max(enough, chain.terms.size());
        while (static_cast<double>(enough - too_few) > std::max(1.0, slack * static_cast<double>(too_few))) {
            const auto middle = static_cast<std::size_t>(std::sqrt(static_cast<double>(too_few * enough)));
            const std::size_t trial = std::max(too_few + 1, middle);
            (good(trial) ? enough : too_few) = trial;
        }
    }
    return enough;
}

double fitted_rate(std::span<const Point> errors) {
    if (errors.size() < 2) return std::numeric_limits<double>::quiet_NaN();
    const auto logarithm = [](Point z) { return Point(std::log(z.real()), std::log(z.imag())); };
    Point mean;
    for (const Point z : errors) mean += logarithm(z) / static_cast<double>(errors.size());
    double covariance = 0;
    double variance = 0;
    for (const Point z : errors) {
        const Point offset = logarithm(z) - mean;
        covariance += offset.real() * offset.imag();
        variance += offset.real() * offset.real();
    }
    return covariance / variance;
}

} // namespace epi
