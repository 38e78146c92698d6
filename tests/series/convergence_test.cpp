// Tests how a truncated series approaches its curve, with and without smoothing.

#include "series/convergence.hpp"
#include "series/reference.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace epi::test {
namespace {

double highest_y(std::span<const Term> terms) {
    return std::ranges::max(evaluate_period(terms, 1U << 18U), {}, [](Point z) { return z.imag(); }).imag();
}

TEST_CASE("Gibbs overshoot is 8.949 percent and smoothing tames it") {
    const auto model = model_of(scene_of("preset:square-wave", "order=frequency samples=2^18"));
    const auto overshoot = [&](Smoothing smoothing) {
        return (highest_y(smooth(plane_of(*model).series->curves[0], 1601, smoothing).terms) - pi / 2) / pi;
    };
    CHECK(overshoot(Smoothing::none) == Approx(0.08949).margin(2e-5));
    CHECK(overshoot(Smoothing::fejer) < 0);
    CHECK(overshoot(Smoothing::lanczos) == Approx(0.0118).margin(1e-3));
}

TEST_CASE("The error falls at the rate that the curve's smoothness gives") {
    const auto [source, rate] =
        GENERATE(std::pair{"preset:square-wave", -0.5}, std::pair{"formula:abs(t); sin(t)", -1.5},
                 std::pair{"formula:abs(sin(t))^3; sin(t)", -3.5});
    const auto model = model_of(scene_of(source, "order=frequency"));
    std::vector<ErrorSample> errors;
    for (std::size_t count = 64; count <= 2048; count *= 2)
        errors.push_back({.terms = static_cast<double>(count),
                          .error = truncation_error(plane_of(*model).series->curves, count).rms});
    CHECK(fitted_rate(errors) == Approx(rate).margin(0.06));
}

} // namespace
} // namespace epi::test
