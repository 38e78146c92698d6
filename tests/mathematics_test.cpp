#include "series/convergence.hpp"
#include "series/reference.hpp"
#include "support/testing.hpp"
#include "views/spectrum.hpp"
#include "views/two_chains.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <vector>

namespace epi::test {
namespace {

using namespace std::complex_literals;

void expect_terms(const std::string& source, const std::map<int, Point>& expected, std::string_view settings = "") {
    INFO(source);
    const auto model = model_of(scene_of(source, settings));
    for (int k = -20; k <= 20; ++k)
        CHECK(length(coefficient(*model, k) - (expected.contains(k) ? expected.at(k) : 0)) < 1e-12);
}

double highest_y(std::span<const Term> terms) {
    return std::ranges::max(evaluate_period(terms, 1U << 18U), {}, [](Point z) { return z.imag(); }).imag();
}

TEST_CASE("Presets have their known terms") {
    expect_terms("preset:circle", {{1, 1}});
    expect_terms("preset:astroid", {{1, 0.75}, {-3, 0.25}});
    expect_terms("preset:astroid7", {{1, 35.0 / 64}, {-3, 21.0 / 64}, {5, 7.0 / 64}, {-7, 1.0 / 64}});
    expect_terms("preset:heart",
                 {{-1, 12.5i}, {1, 0.5i}, {2, -2.5i}, {-2, -2.5i}, {-3, -3i}, {3, 1i}, {4, -0.5i}, {-4, -0.5i}});
    expect_terms("preset:star7", {{3, -50}, {-4, std::polar(35.0, pi / 4)}});
    expect_terms("preset:line:angle=90,x=2", {{0, 2}, {1, 0.5i}, {-1, 0.5i}});
    expect_terms("formula:cos(t); sin(t)", {{1, 1}}, "range=1,1+2*pi");
    expect_terms("preset:circle", {{-1, 1}}, "flip-y=true");
}

TEST_CASE("Every preset loads and wrong settings are named") {
    for (const Preset& preset : all_presets()) CHECK(model_of(scene_of("preset:" + preset.name))->bounds.size() > 0);
    expect_in(failure_of([] { make_preset("star5:points=2"); }), "points must be a whole number from 3");
    expect_in(failure_of([] { make_preset("circle:a=1"); }), "no setting 'a=1'");
}

TEST_CASE("A Lissajous curve and a clock are what they claim") {
    const auto figure = model_of(scene_of("preset:lissajous:a=5,b=4,delta=30,width=2"));
    CHECK(length(evaluate(figure->series->curves[0].terms, 0.2) -
                 Point(2 * std::sin(5 * tau * 0.2 + pi / 6), std::sin(4 * tau * 0.2))) < 1e-13);
    const auto clock = model_of(scene_of("preset:clock:time=3:30"));
    CHECK(std::arg(coefficient(*clock, -1)) == Approx(-pi / 12));
    CHECK(std::arg(coefficient(*clock, -12)) == Approx(-pi / 2));
}

TEST_CASE("Mars goes backwards 37 times") {
    const auto path = evaluate_period(model_of(scene_of("preset:mars"))->series->curves[0].terms, 16384);
    const auto backwards = [&](std::size_t i) {
        return std::arg(path[(i + 1) % path.size()] / path[i % path.size()]) < 0;
    };
    int loops = 0;
    for (std::size_t i = 0; i < path.size(); ++i) loops += !backwards(i) && backwards(i + 1) ? 1 : 0;
    CHECK(loops == 37);
}

TEST_CASE("The published tables are reproduced") {
    const auto three = model_of(scene_of("preset:three-points"));
    CHECK(length(coefficient(*three, 1) - std::polar(24.899, -0.3719)) < 2e-3);
    CHECK(length(coefficient(*three, -1) - std::polar(45.424, 2.8272)) < 3e-3);

    const Folder folder;
    write_file(folder / "square.csv", "1,0\n1,-1\n-1,-1\n-1,1\n1,1\n1,0\n");
    const auto sampled = model_of(scene_of((folder / "square.csv").string()));
    const auto exact = model_of(scene_of("preset:square"));
    for (int k = -12; k <= 12; ++k) CHECK(length(coefficient(*sampled, k) - coefficient(*exact, k)) < 1e-8);
    CHECK(coefficient(*exact, 3).real() == Approx(-0.12737).margin(1e-5));
}

TEST_CASE("The three methods agree where they must") {
    const auto by = [](const char* source, const std::string& method) {
        return model_of(scene_of(source, "samples=600 method=" + method));
    };
    for (int k = -10; k <= 10; ++k) {
        CHECK(length(coefficient(*by("preset:loop", "fft"), k) - coefficient(*by("preset:loop", "dft"), k)) < 1e-13);
        CHECK(length(coefficient(*by("preset:heart", "fft"), k) - coefficient(*by("preset:heart", "simpson"), k)) <
              1e-12);
    }
    // At a jump only Simpson's rule takes in both ends. The integral for z = t is i (-1)^k / k.
    CHECK(length(coefficient(*by("formula:t; 0", "simpson"), 3) + 1i / 3.0) < 1e-8);
    CHECK(length(coefficient(*by("formula:t; 0", "fft"), 3) + 1i / 3.0) > 1e-3);
}

TEST_CASE("All terms pass through every point with signed or positive frequencies") {
    const auto model = model_of(scene_of("preset:ell", GENERATE("frequencies=signed", "frequencies=positive")));
    REQUIRE(model->dots.size() == 41);
    for (std::size_t p = 0; p < 41; ++p)
        CHECK(length(evaluate(model->series->curves[0].terms, static_cast<double>(p) / 41) - model->dots[p]) < 1e-11);
    expect_terms("formula:2*cos(t); -2*sin(t)", {{19, 2}}, "samples=20 frequencies=positive");
}

TEST_CASE("Gibbs overshoot is 8.949 percent and smoothing tames it") {
    const auto model = model_of(scene_of("preset:square-wave", "order=frequency samples=2^18"));
    const auto overshoot = [&](Smoothing smoothing) {
        return (highest_y(smooth(model->series->curves[0], 1601, smoothing).terms) - pi / 2) / pi;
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
    std::vector<Point> errors;
    for (std::size_t count = 64; count <= 2048; count *= 2)
        errors.emplace_back(count, cut_error(model->series->curves, count).rms);
    CHECK(fitted_rate(errors) == Approx(rate).margin(0.06));
}

TEST_CASE("A tolerance chooses just enough terms") {
    const Scene scene = scene_of("text:g", "tolerance=2 size=1000x1000");
    const auto model = model_of(scene);
    const double scale = fitted_scale(model->bounds, {1000, 1000});
    CHECK(cut_error(model->series->curves, model->default_terms).greatest * scale <= 2);
    CHECK(cut_error(model->series->curves, model->default_terms / 2).greatest * scale > 2);
}

TEST_CASE("Series are moved and scaled and turned and added and convolved") {
    expect_terms("preset:astroid", {{0, {1, 2}}, {1, 1.5i}, {-3, 0.5i}}, "scale=2 rotate=90 move=1,2");
    expect_terms("preset:astroid", {{1, 1.5 - 1}, {-3, 0.5}}, "add=preset:circle weights=2,-1");
    expect_terms("preset:astroid", {{1, 0.75 * 35 / 64}, {-3, 0.25 * 21 / 64}}, "convolve=preset:astroid7");
    CHECK(model_of(scene_of("preset:astroid", "convolve=preset:heart"))->operands->curves.size() == 2);
}

TEST_CASE("A morph aligns start and direction first") {
    // The same curve, begun elsewhere and run backwards, should not move at all.
    const auto model =
        model_of(scene_of("formula:2*cos(t)+cos(2*t); sin(t)", "morph=formula:2*cos(1-t)+cos(2-2*t);sin(1-t)"));
    const auto half_way = kept_series(*model, 50, Smoothing::none, 0.5);
    for (const double time : {0.1, 0.6})
        CHECK(length(evaluate(half_way->curves[0].terms, time) - evaluate(model->series->curves[0].terms, time)) <
              0.01);
}

TEST_CASE("The guide lines of two chains meet at the pen") {
    const auto model = model_of(scene_of("preset:loop", "move=3,4"));
    const Chain& chain = model->series->curves[0];
    CHECK(length(TwoChains(chain, 20, model->bounds).tips(0.3).pen - evaluate(chain.first(20), 0.3)) < 1e-12);
}

TEST_CASE("The spectrum is centred on zero and finds the term under the cursor") {
    const Scene scene = scene_of("preset:star5");
    const auto model = model_of(scene);
    const Spectrum spectrum(*model, model->series->curves[0].terms, {}, {1000, 200},
                            Palette(scene, *model, default_size));
    CHECK(spectrum.term_at(500 + 2 * 51) == 1);
    CHECK(spectrum.term_at(500 - 3 * 51) == 2);
    CHECK(spectrum.term_at(900) == 0);
}

TEST_CASE("A formula's mistakes are pointed at") {
    const auto failure = [](const std::string& formula) {
        return failure_of([&] { model_of(scene_of("formula:" + formula)); });
    };
    expect_in(failure("cos(t); sin(x)"), "position 13");
    expect_in(failure("cos(t);"), "position 8: an expression is missing");
    expect_in(failure("1,5; t"), "position 2");
    expect_in(failure("t; 1/t"), "Y(t) is not finite at t = 0");
}

} // namespace
} // namespace epi::test
