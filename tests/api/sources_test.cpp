// Each way to make a scene gives the terms that the mathematics predicts.
#include "support.hpp"

namespace epicycles::test {

TEST_CASE("three points, given or read from a file, have the known radii and phases") {
    const Folder folder;
    for (Scene scene :
         {Scene::points({{-30, 15}, {20, 65}, {-20, -50}}), Scene::open(folder.file("three.csv", triangle_table))}) {
        const std::vector<Term> terms = Renderer().terms(scene.set("samples", "input")).at(0);
        REQUIRE(terms.size() == 3);
        CHECK(close_to(coefficient_of(terms, 0), std::polar(14.142, 2.3562), 0.005));
        CHECK(close_to(coefficient_of(terms, 1), std::polar(24.899, -0.3719), 0.005));
        CHECK(close_to(coefficient_of(terms, -1), std::polar(45.424, 2.8272), 0.005));
    }
}

TEST_CASE("a preset has its known terms, largest first") {
    const std::vector<Term> terms = Renderer("reference").terms(Scene::preset("heart").set_terms(3)).at(0);
    REQUIRE(terms.size() == 3);
    CHECK(terms[1].frequency == -1);
    CHECK(std::abs(terms[1].coefficient) == Approx(12.5));
    CHECK(terms[2].frequency == -3);
    CHECK(std::abs(terms[2].coefficient) == Approx(3));
}

TEST_CASE("a formula starts at the start of its range") {
    Renderer renderer;
    const std::vector<Term> from_zero = renderer.terms(Scene::formula("cos(t)^3; sin(t)^3", 0, 2 * pi)).at(0);
    CHECK(close_to(coefficient_of(from_zero, 1), 0.75));
    CHECK(close_to(coefficient_of(from_zero, -3), 0.25));
    CHECK(close_to(renderer.series(Scene::formula("cos(t)^3; sin(t)^3")).point(0), -1));
    CHECK_THROWS_AS(Scene::formula("t; t", 0, NAN), UsageError);
}

TEST_CASE("text has one stroke for each outline") {
    Renderer renderer;
    CHECK(renderer.series(Scene::text("L").set("split", "true")).chain_count() == 1);
    CHECK(renderer.series(Scene::text("LB").set("split", "true")).chain_count() == 4);
}

TEST_CASE("several strokes share one chain, or have one each") {
    Scene scene = Scene::strokes({{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}, {}, {{7, 0}, {5, -2}, {3, 0}, {5, 2}}});
    Renderer renderer;
    CHECK(renderer.terms(scene).size() == 1);
    const auto chains = renderer.terms(scene.set("split", "true").set("samples", "input"));
    REQUIRE(chains.size() == 2);
    CHECK(close_to(coefficient_of(chains[0], 1), 1));
    CHECK(close_to(coefficient_of(chains[1], 0), 5));
    CHECK(close_to(coefficient_of(chains[1], -1), 2));
}

TEST_CASE("strokes in space keep their heights") {
    Scene scene = Scene::space_strokes({{{1, 0, 2}, {0, 1, 2}, {-1, 0, 2}}, {{1, 0, 5}, {0, 1, 6}, {-1, 0, 7}}});
    const Series series = Renderer().series(scene.set("split", "true").set("samples", "input"));
    REQUIRE(series.chain_count() == 2);
    CHECK(close_in_space(series.space_point(1.0 / 3, 0), {0, 1, 2}, 1e-9));
    CHECK(close_in_space(series.space_point(2.0 / 3, 1), {-1, 0, 7}, 1e-9));
}

TEST_CASE("given terms keep their order, after the constant term") {
    Renderer renderer;
    const std::vector<Term> terms = renderer.terms(Scene::from_terms({{3, 0.1}, {-1, {0, 2}}})).at(0);
    REQUIRE(terms.size() == 3);
    CHECK((terms[0].frequency == 0 && terms[0].coefficient == 0.0));
    CHECK((terms[1].frequency == 3 && terms[1].coefficient == 0.1));
    CHECK((terms[2].frequency == -1 && terms[2].coefficient == Complex(0, 2)));

    const auto chains = renderer.terms(Scene::from_chains({terms, {{1, 1}, {0, 4}}}));
    REQUIRE(chains.size() == 2);
    CHECK(chains[0].size() == 3);
    CHECK(chains[1].at(0).coefficient == 4.0);
}

TEST_CASE("sources with nothing to draw, or with wrong numbers, are input errors") {
    Renderer renderer;
    for (const Scene& scene : {Scene::points({}), Scene::points({{1, 1}}), Scene::points({{0, 0}, {NAN, 1}}),
                               Scene::space_points({{0, 0, 0}, {1, 1, INFINITY}}), Scene::strokes({{}, {}}),
                               Scene::from_chains({}), Scene::from_terms({{1, NAN}})})
        CHECK_THROWS_AS(renderer.terms(scene), InputError);
    CHECK_THROWS_AS(Scene::from_terms({{INT32_MIN, 1}}), InputError);
    CHECK(renderer.terms(unit_circle()).at(0).size() == 2);
}

TEST_CASE("a second curve is added, convolved or removed") {
    const Scene first = Scene::from_terms({{1, 2}, {2, 1}});
    const Scene second = Scene::from_terms({{1, {0, 3}}, {-4, 1}});
    Renderer renderer;

    const std::vector<Term> sum = renderer.terms(Scene(first).add(second, 0.5, -2)).at(0);
    CHECK(close_to(coefficient_of(sum, 1), {1, -6}));
    CHECK(close_to(coefficient_of(sum, 2), 0.5));
    CHECK(close_to(coefficient_of(sum, -4), -2));
    CHECK(close_to(coefficient_of(renderer.terms(Scene(first).add(second)).at(0), 1), {2, 3}));

    Scene product = Scene(first).convolve(second);
    CHECK(close_to(coefficient_of(renderer.terms(product).at(0), 1), {0, 6}));
    CHECK(close_to(coefficient_of(renderer.terms(product).at(0), 2), 0));
    CHECK(close_to(coefficient_of(renderer.terms(product.remove_second_curve()).at(0), 1), 2));

    Scene refused = first;
    CHECK_THROWS_AS(refused.add(second, NAN, 1), UsageError);
    CHECK(close_to(coefficient_of(renderer.terms(refused).at(0), -4), 0));
}

TEST_CASE("a morph goes from one curve to the other") {
    Scene scene = unit_circle().morph(Scene::from_terms({{1, 0.75}, {-3, 0.25}}));
    Renderer renderer;
    for (const double blend : {0.0, 0.5, 1.0}) {
        const std::vector<Term> terms = renderer.terms(scene.set("blend", std::to_string(blend))).at(0);
        CHECK(std::abs(coefficient_of(terms, -3)) == Approx(0.25 * blend).margin(0.005));
    }
}

TEST_CASE("a second formula brings its range along") {
    const Scene other = Scene::formula("cos(2*pi*t); sin(2*pi*t)", 0, 1);
    CHECK(close_to(Renderer().series(unit_circle().add(other)).point(0), 2, 1e-9));
    CHECK_THROWS_AS(Scene::formula("cos(t); sin(t)").add(other), UsageError);
}

} // namespace epicycles::test
