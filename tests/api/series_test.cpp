// Listing and evaluating a series.
#include "support.hpp"

namespace epicycles::test {

TEST_CASE("a series in the plane gives its points and joints") {
    const Series series = Renderer().series(Scene::from_chains({{{0, 10}, {1, 2}, {-2, 1}}, {{3, 1}}}));
    CHECK_FALSE(series.in_space());
    CHECK(series.chain_count() == 2);
    CHECK(series.term_count() == 3);
    CHECK(series.term_count(1) == 2);
    CHECK(series.terms(1).at(1).frequency == 3);

    CHECK(close_to(series.point(0), 13));
    CHECK(close_to(series.point(0.25), {9, 2}));
    CHECK(close_to(series.point(-1.75), {9, 2}));
    CHECK(close_to(series.point(0.25, 1), {0, -1}));
    const std::vector<Complex> joints = series.joints(0.25);
    REQUIRE(joints.size() == 3);
    CHECK(close_to(joints[0], 10));
    CHECK(close_to(joints[1], {10, 2}));
    CHECK(close_to(joints[2], {9, 2}));
    CHECK(close_to(series.joints(0.25, 1).back(), {0, -1}));

    CHECK(close_in_space(series.space_point(0.25), {9, 2, 0}));
    CHECK(close_in_space(series.space_joints(0.25).at(1), {10, 2, 0}));
    const SpaceTerm circle = series.space_terms().at(1);
    CHECK(circle.frequency == 1);
    CHECK(close_in_space(circle.a, {2, 0, 0}));
    CHECK(close_in_space(circle.b, {0, 2, 0}));
}

TEST_CASE("a series is evaluated at many times at once") {
    const Series series = Renderer().series(Scene::from_chains({{{1, 1}}, {{1, 0.75}, {-3, 0.25}}}));
    std::vector<double> times(50000);
    for (std::size_t i = 0; i < times.size(); ++i) times[i] = 1e-4 * static_cast<double>(i);
    const std::vector<Complex> points = series.points(times, 1);
    REQUIRE(points.size() == times.size());
    double worst = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
        const double angle = 2 * pi * times[i];
        const Complex astroid(std::pow(std::cos(angle), 3), std::pow(std::sin(angle), 3));
        worst = std::max(worst, std::abs(points[i] - astroid));
    }
    CHECK(worst < 1e-12);
    CHECK(series.points({}).empty());
}

TEST_CASE("a series holds only the terms that the scene keeps, smoothed") {
    Scene scene = Scene::from_terms({{1, 2}, {-2, 1}, {5, 1}}).set_terms(2);
    Renderer renderer;
    const Series cut = renderer.series(scene);
    CHECK(cut.term_count() == 2);
    CHECK(close_to(cut.point(0), 2));
    CHECK(cut.joints(0).size() == 2);
    CHECK(cut.space_terms().size() == 2);
    // Fejer's weight is 1 - |k| / (K + 1), where K is the highest frequency.
    CHECK(close_to(renderer.series(scene.set("smoothing", "fejer")).point(0), 1));
}

TEST_CASE("the trefoil is four circles, which add up to it") {
    const Scene scene = Scene::formula("sin(t) + 2*sin(2*t); cos(t) - 2*cos(2*t); -sin(3*t)", 0, 2 * pi).set_terms(5);
    Renderer renderer;
    const Series series = renderer.series(scene);
    CHECK(series.in_space());
    CHECK(series.chain_count() == 1);
    REQUIRE(series.term_count() == 5);
    const std::vector<Term> circles = renderer.terms(scene).at(0);
    const std::vector<double> radii{0, 2, 1, 0.5, 0.5};
    REQUIRE(circles.size() == radii.size());
    for (std::size_t j = 0; j < radii.size(); ++j)
        CHECK(std::abs(circles[j].coefficient) == Approx(radii[j]).margin(1e-9));

    const double time = 0.1;
    const double t = 2 * pi * time;
    const Vector tip{std::sin(t) + 2 * std::sin(2 * t), std::cos(t) - 2 * std::cos(2 * t), -std::sin(3 * t)};
    CHECK(close_in_space(series.space_point(time), tip, 1e-9));
    CHECK(close_in_space(series.space_points({0, time}).at(1), tip, 1e-9));
    CHECK(close_to(series.point(time), {tip[0], tip[1]}, 1e-9));

    const std::vector<SpaceTerm> terms = renderer.space_terms(scene).at(0);
    const std::vector<Vector> joints = series.space_joints(time);
    REQUIRE(terms.size() == joints.size());
    Vector sum{};
    for (std::size_t j = 0; j < terms.size(); ++j) {
        const double angle = terms[j].frequency * t;
        for (std::size_t axis = 0; axis < sum.size(); ++axis)
            sum[axis] += terms[j].a[axis] * std::cos(angle) + terms[j].b[axis] * std::sin(angle);
        CHECK(close_in_space(joints[j], sum));
    }
    CHECK(close_in_space(sum, tip, 1e-9));
}

TEST_CASE("a series refuses a missing chain, and a time that is not finite") {
    const Series series = Renderer().series(unit_circle());
    CHECK_THROWS_AS(series.term_count(1), UsageError);
    CHECK_THROWS_AS(series.terms(1), UsageError);
    CHECK_THROWS_AS(series.points({}, 1), UsageError);
    CHECK_THROWS_AS(series.point(NAN), UsageError);
    CHECK_THROWS_AS(series.points({0, INFINITY}), UsageError);
    CHECK_THROWS_AS(series.space_joints(NAN), UsageError);
}

// CMakeLists.txt runs this in a process whose Vulkan loader finds no driver.
TEST_CASE("a million terms need no Vulkan driver", "[.][no-driver]") {
    constexpr std::size_t count = std::size_t{1} << 20;
    const Scene scene = Scene::formula("cos(t)^3; sin(t)^3", 0, 2 * pi).set_samples(count).set_terms(count);
    Renderer renderer;
    const std::vector<Term> terms = renderer.terms(scene).at(0);
    CHECK(terms.size() == count);
    CHECK(close_to(coefficient_of(terms, 1), 0.75));
    CHECK(close_to(coefficient_of(terms, -3), 0.25));
    CHECK(close_to(renderer.series(scene).joints(0.25).back(), {0, 1}, 1e-9));
    CHECK_THROWS_AS(renderer.frame(scene, 0), DeviceError);
}

} // namespace epicycles::test
