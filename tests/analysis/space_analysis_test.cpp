// Tests the series of curves in space.

#include "support/space.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("The trefoil is four circles") {
    const auto model = model_of(scene_of("preset:trefoil"));
    CHECK(model->default_terms == 5);
    for (std::size_t j = 1; const double radius : {2.0, 1.0, 0.5, 0.5})
        CHECK(length(std::get<SpaceGeometry>(model->geometry).radii->curves[0].terms[j++].coefficient) ==
              Approx(radius));
    const double t = tau * 0.3 - pi;
    CHECK(glm::distance(
              tip_in_space(coordinates_of(*model), 5, 0.3),
              Point3(std::sin(t) + 2 * std::sin(2 * t), std::cos(t) - 2 * std::cos(2 * t), -std::sin(3 * t))) < 1e-12);
}

TEST_CASE("A series in space passes through its points, by true circles or by quaternions") {
    const std::size_t count = GENERATE(2U, 7U, 64U);
    const bool quaternion = GENERATE(false, true);
    const std::vector<Point> level = random_points(count, 1);
    const std::vector<Point> heights = random_points(count, 2);
    std::string table = "x,y,z\n";
    for (std::size_t p = 0; p < count; ++p)
        table += fmt::format("{},{},{}\n", level[p].real(), level[p].imag(), heights[p].real());
    const auto model =
        model_of(scene_of_file(table, quaternion ? "quaternion=true samples=input" : "3d=true samples=input"));
    const Series& axes = coordinates_of(*model);
    for (std::size_t p = 0; p < count; ++p)
        CHECK(glm::distance(
                  tip_in_space(axes, model->longest_chain(), static_cast<double>(p) / static_cast<double>(count)),
                  Point3(level[p].real(), level[p].imag(), heights[p].real())) < 1e-12);
    // A circle's two vectors are square to each other and equally long.
    for (std::size_t j = 1; j < axes.curves[0].terms.size() && !quaternion; ++j) {
        Point squares;
        for (const Chain& axis : axes.curves) squares += axis.terms[j].coefficient * axis.terms[j].coefficient;
        CHECK(length(squares) < 1e-12);
    }
}

TEST_CASE("A flat curve has the plane's own circles in space") {
    const auto flat = model_of(scene_of("preset:heart", "3d=true order=frequency rotate=30 move=1,2"));
    const auto plane = model_of(scene_of("preset:heart", "order=frequency rotate=30 move=1,2"));
    const auto circle_in_space = [&](int frequency) {
        Point sum;
        for (const Term& term : std::get<SpaceGeometry>(flat->geometry).radii->curves.front().terms)
            if (term.frequency == frequency) sum += flat->printed_coefficient(term);
        return sum;
    };
    for (int k = -4; k <= 4; ++k) CHECK(length(circle_in_space(k) - coefficient(*plane, k)) < 1e-9);
}

} // namespace
} // namespace epi::test
