#include "series/convergence.hpp"

#include "series/reference.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

namespace epi {
namespace {

double root_sum_of_squares(std::span<const Term> terms) {
    double largest = 0;
    for (const Term& term : terms)
        largest = std::max({largest, std::abs(term.coefficient.real()), std::abs(term.coefficient.imag())});
    if (largest == 0) return 0;
    double sum = 0;
    for (const Term& term : terms) sum += dot(term.coefficient / largest, term.coefficient / largest);
    return largest * std::sqrt(sum);
}

CutError error_of(std::span<const Term> missing, std::size_t whole) {
    CutError error{root_sum_of_squares(missing), 0};
    if (error.rms == 0) return error;
    // A short series gets a finer grid than it has terms: its error lies between the points that it interpolates.
    const std::size_t grid =
        std::bit_ceil(std::clamp<std::size_t>(std::max(whole, std::min<std::size_t>(16 * whole, 1024)), 1, 1U << 20U));
    for (const Point z : evaluate_period(missing, grid)) error.greatest = std::max(error.greatest, length(z));
    error.greatest = std::max(error.greatest, error.rms);
    return error;
}

} // namespace

double rms_error(const Chain& chain, std::size_t count) {
    return root_sum_of_squares(std::span(chain.terms).subspan(chain.first(count).size()));
}

CutError cut_error(std::span<const Chain> curves, std::size_t count, Smoothing smoothing) {
    CutError worst;
    for (const Chain& chain : curves) {
        std::span<const Term> missing = std::span(chain.terms).subspan(chain.first(count).size());
        std::vector<Term> remainder;
        if (smoothing != Smoothing::none) {
            remainder = chain.terms;
            const Chain kept = smooth(chain, count, smoothing);
            for (std::size_t i = 0; i < kept.terms.size(); ++i) remainder[i].coefficient -= kept.terms[i].coefficient;
            missing = remainder;
        }
        const CutError error = error_of(missing, chain.terms.size());
        worst = {std::max(worst.rms, error.rms), std::max(worst.greatest, error.greatest)};
    }
    return worst;
}

std::size_t terms_for_error(std::span<const Chain> curves, double tolerance, double slack, const Progress& progress,
                            Smoothing smoothing) {
    std::size_t enough = 1;
    for (const Chain& chain : curves) {
        const auto good = [&](std::size_t count) {
            progress.check();
            return rms_error(chain, count) <= tolerance &&
                   cut_error({&chain, 1}, count, smoothing).greatest <= tolerance;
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
