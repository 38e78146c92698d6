// Tests how a curve is placed, and how it is combined with a second one.

#include "analysis/snapshot.hpp"
#include "series/reference.hpp"
#include "support/known_terms.hpp"

namespace epi::test {
namespace {

using namespace std::complex_literals;

TEST_CASE("Series are moved and scaled and turned and added and convolved") {
    expect_terms("preset:astroid", {{0, {1, 2}}, {1, 1.5i}, {-3, 0.5i}}, "scale=2 rotate=90 move=1,2");
    expect_terms("preset:astroid", {{1, 1.5 - 1}, {-3, 0.5}}, "add=preset:circle weights=2,-1");
    expect_terms("preset:astroid", {{1, 0.75 * 35 / 64}, {-3, 0.25 * 21 / 64}}, "convolve=preset:astroid7");
    const auto convolution = model_of(scene_of("preset:astroid", "convolve=preset:heart"));
    CHECK(plane_of(*convolution).operands()->curves.size() == 2);
}

TEST_CASE("A morph aligns start and direction first") {
    // The same curve, begun elsewhere and run backwards, should not move at all.
    const auto model =
        model_of(scene_of("formula:2*cos(t)+cos(2*t); sin(t)", "morph=formula:2*cos(1-t)+cos(2-2*t);sin(1-t)"));
    const auto half_way = truncated_series(*model, {.terms = 50, .blend = 0.5}).circles();
    for (const double time : {0.1, 0.6})
        CHECK(length(evaluate(half_way->curves[0].terms, time) -
                     evaluate(plane_of(*model).series->curves[0].terms, time)) < 0.01);
}

} // namespace
} // namespace epi::test
