// Tests when the measured cost of one frame is trusted for another.

#include "stages/planning/cost_forecast.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

ChainCost drawing_cost_of(double seconds) {
    ChainCost cost;
    cost.bins[shader::bin_large].drawing = seconds;
    return cost;
}

TEST_CASE("A cost is forecast from a similar frame, and never guessed after a jump") {
    constexpr double budget = 0.25;
    const ChainCost worst = drawing_cost_of(30);
    CostForecast forecast;
    const auto predicted = [&](const CostFactors& factors) {
        return forecast.predict(factors, worst, budget).value_or(drawing_cost_of(-1)).total();
    };
    CHECK(predicted({}) == -1);
    CHECK(forecast.predict({}, drawing_cost_of(0.1), budget).has_value());

    forecast.learn({.scale = 1e6}, drawing_cost_of(0.01));
    CHECK(predicted({.scale = 1e6}) == Approx(0.02).epsilon(0.05));
    CHECK(predicted({.scale = 2.5e5}) == Approx(0.08).epsilon(0.05));
    CHECK(predicted({.scale = 1e8}) == -1);
    CHECK(predicted({.scale = 1e6, .terms = 100}) == -1);
    CHECK(predicted({.scale = 1e6, .flags = shader::chain_wants_circles}) == -1);
    CHECK(predicted({.scale = 1e6, .camera_leaps = true}) == -1);

    forecast.learn({.camera_leaps = true}, drawing_cost_of(20));
    CHECK(predicted({.camera_leaps = true}) == worst.total());
    forecast.learn({}, {});
    CHECK(predicted({.scale = 1e4}) == -1);
}

} // namespace

} // namespace epi::test
