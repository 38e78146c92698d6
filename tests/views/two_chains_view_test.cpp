// Tests the two chains that give the x and the y of a curve.

#include "series/reference.hpp"
#include "series/synthesis.hpp"
#include "support/display_lists.hpp"
#include "views/two_chains_view.hpp"

namespace epi::test {
namespace {

TEST_CASE("Two chains give the x and the y of the curve") {
    const auto model = model_of(scene_of("preset:loop", "move=3,4"));
    const Chain& chain = plane_of(*model).series->curves[0];
    const Series chains = two_chains_of(chain, 20, model->bounds);
    const Point pen(sum_at({chains.curves.at(0).terms}, 0.3).real(), sum_at({chains.curves.at(1).terms}, 0.3).imag());
    CHECK(length(pen - evaluate(chain.first(20), 0.3)) < 1e-12);
}

TEST_CASE("The guide lines of two chains meet at the pen") {
    const Scene scene = scene_of("preset:loop", "move=3,4 two-chains=true terms=20 time=0.3 layers=chain,tip");
    const Chain chain = plane_of(*model_of(scene)).series->curves[0];
    const Viewport main = list_of(scene).viewports.front();
    const Point pen = main.view.to_pixels(evaluate(chain.first(20), 0.3));
    const std::vector<shader::Line>& guides = main.lines.at(0).set->lines;
    REQUIRE(guides.size() == 2);
    for (const shader::Line& guide : guides) CHECK(length(Point(guide.to.x, guide.to.y) - pen) < 1e-3);
    CHECK(guides[0].from.x == guides[0].to.x);
    CHECK(guides[1].from.y == guides[1].to.y);
}

} // namespace
} // namespace epi::test
