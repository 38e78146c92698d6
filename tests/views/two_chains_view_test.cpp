// Tests the two chains that give the x and the y of a curve.

#include "series/reference.hpp"
#include "series/synthesis.hpp"
#include "support/testing.hpp"
#include "views/two_chains_view.hpp"

namespace epi::test {
namespace {

TEST_CASE("The guide lines of two chains meet at the pen") {
    const auto model = model_of(scene_of("preset:loop", "move=3,4"));
    const Chain& chain = plane_of(*model).series->curves[0];
    const Series chains = two_chains_of(chain, 20, model->bounds);
    const Point pen(sum_at({chains.curves.at(0).terms}, 0.3).real(), sum_at({chains.curves.at(1).terms}, 0.3).imag());
    CHECK(length(pen - evaluate(chain.first(20), 0.3)) < 1e-12);
}

} // namespace
} // namespace epi::test
