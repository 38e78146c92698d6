// Tests the built-in curves against their known terms and shapes.

#include "series/reference.hpp"
#include "support/known_terms.hpp"

#include <cmath>

namespace epi::test {
namespace {

using namespace std::complex_literals;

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
    CHECK(length(evaluate(plane_of(*figure).series->curves[0].terms, 0.2) -
                 Point(2 * std::sin(5 * tau * 0.2 + pi / 6), std::sin(4 * tau * 0.2))) < 1e-13);
    const auto clock = model_of(scene_of("preset:clock:time=3:30"));
    CHECK(std::arg(coefficient(*clock, -1)) == Approx(-pi / 12));
    CHECK(std::arg(coefficient(*clock, -12)) == Approx(-pi / 2));
}

TEST_CASE("Mars goes backwards 37 times") {
    const auto mars = model_of(scene_of("preset:mars"));
    const auto path = evaluate_period(plane_of(*mars).series->curves[0].terms, 16384);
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

TEST_CASE("A clock's dial is mirrored with its hands") {
    const auto first_mark = [](const std::string& settings) {
        const auto model = model_of(scene_of("preset:clock:time=10:09", settings));
        return model->plane()->source.backdrop.at(1).points.front();
    };
    REQUIRE(first_mark("").imag() != 0);
    CHECK(first_mark("flip-y=true") == std::conj(first_mark("")));
}

} // namespace
} // namespace epi::test
