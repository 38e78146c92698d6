// Tests the error that is reported for a drawn curve, on series for which it is known.

#include "analysis/model_error.hpp"
#include "series/reference.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace epi::test {
namespace {

/// A chain about the origin. Its circles all point the same way at time 0, so their sum is greatest then.
Chain aligned_chain(std::initializer_list<std::pair<int, double>> circles) {
    Chain chain{.terms = {Term{}}};
    for (const auto& [frequency, radius] : circles)
        chain.terms.push_back({.frequency = frequency, .coefficient = radius});
    return chain;
}

void expect_model_error(const Model& model, const Truncation& truncation, const TruncationError& expected) {
    CAPTURE(truncation.terms, truncation.smoothing, truncation.blend);
    const auto close_to = [](double value) { return Approx(value).epsilon(1e-9).margin(1e-12); };
    const TruncationError found = truncation_error(model, truncation, {});
    CHECK(found.rms == close_to(expected.rms));
    CHECK(found.greatest == close_to(expected.greatest));
    CHECK(rms_error(model, truncation) == close_to(expected.rms));
}

TEST_CASE("A model's error is that of the dropped terms") {
    const auto model = model_of(scene_of(Series{{aligned_chain({{1, 9}, {-3, 4}, {5, 3}})}}));
    expect_model_error(*model, {.terms = 2}, {.rms = 5, .greatest = 7});
    expect_model_error(*model, {.terms = 3}, {.rms = 3, .greatest = 3});
    expect_model_error(*model, {.terms = 4}, {.rms = 0, .greatest = 0});
}

TEST_CASE("A model's error counts what smoothing takes away") {
    const auto model = model_of(scene_of(Series{{aligned_chain({{1, 12}, {-3, 4}})}}));
    // With both circles, Fejer's weights are 3/4 and 1/4, so each circle loses 3.
    expect_model_error(*model, {.terms = 3, .smoothing = Smoothing::fejer}, {.rms = std::hypot(3, 3), .greatest = 6});
    // The first circle alone has Fejer's weight 1/2, and Lanczos's weight 2/pi.
    expect_model_error(*model, {.terms = 2, .smoothing = Smoothing::fejer}, {.rms = std::hypot(6, 4), .greatest = 10});
    const double lost = 12 * (1 - 2 / pi);
    expect_model_error(*model, {.terms = 2, .smoothing = Smoothing::lanczos},
                       {.rms = std::hypot(lost, 4), .greatest = lost + 4});
}

TEST_CASE("A model's error is that of its worst chain") {
    Series series{{aligned_chain({{1, 9}, {2, 1}}), aligned_chain({{1, 9}, {-3, 4}, {5, 3}})}};
    if (GENERATE(false, true)) std::ranges::reverse(series.curves);
    expect_model_error(*model_of(scene_of(series)), {.terms = 2}, {.rms = 5, .greatest = 7});
}

TEST_CASE("A model's error counts each chain's own N") {
    const auto model = model_of(scene_of("text:NNN", GENERATE("split=true terms=7,15,60", "split=true terms=60,15,7")));
    REQUIRE(model->chain_count() == 3);
    REQUIRE(model->default_terms == 60);
    const Model whole = uncut_model(*model);
    expect_model_error(whole, {.terms = whole.longest_chain()}, {.rms = 0, .greatest = 0});

    // The three letters have one shape, so the worst is the one with 7 terms. Its error is measured here point by
    // point.
    const std::vector<Point> errors = evaluate_period(plane_of(whole).series->curves[0].after(7), 1U << 17U);
    double squares = 0;
    double greatest = 0;
    for (const Point error : errors) {
        squares += std::norm(error);
        greatest = std::max(greatest, length(error));
    }
    const TruncationError found = truncation_error(*model, {.terms = 60}, {});
    CHECK(found.rms == Approx(std::sqrt(squares / static_cast<double>(errors.size()))).epsilon(1e-6));
    CHECK(found.greatest == Approx(greatest).epsilon(1e-2));
    CHECK(found.rms > 10 * rms_error(whole, {.terms = 60}));
}

TEST_CASE("A morph's error is that of the blended curve") {
    const auto model =
        model_of(scene_of("formula:cos(t); sin(t)", "morph=formula:cos(t)+cos(3*t)/5;sin(t)+sin(3*t)/5"));
    // The target is scaled by 5/6 to the size of the circle, so its small circle has the radius 1/6.
    for (const double blend : {0.0, 0.25, 1.0})
        expect_model_error(*model, {.terms = 2, .blend = blend}, {.rms = blend / 6, .greatest = blend / 6});
}

TEST_CASE("A model's error in space counts z") {
    // Frequency 3 moves to and fro along (0.3, 0, 0.4), which has the length 0.5. That takes two circles of radius
    // 0.25.
    const auto model = model_of(scene_of("formula:2*cos(t)+0.3*cos(3*t); 2*sin(t); 0.4*cos(3*t)"));
    REQUIRE(model->space() != nullptr);
    expect_model_error(*model, {.terms = 2}, {.rms = 0.5 / std::numbers::sqrt2, .greatest = 0.5});
    expect_model_error(*model, {.terms = 3}, {.rms = 0.25, .greatest = 0.25});
    expect_model_error(*model, {.terms = 4}, {.rms = 0, .greatest = 0});
}

} // namespace
} // namespace epi::test
