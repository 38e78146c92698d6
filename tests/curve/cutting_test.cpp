// Tests cutting a part out of a stroke.

#include "curve/cutting.hpp"
#include "support/shapes.hpp"

namespace epi::test {
namespace {

TEST_CASE("A part of a curve lies on that curve") {
    const Stroke stroke = read_drawing(GENERATE("M0 0C1 3 4 4 5 0", "M0 0A3 1 30 1 0 2 1")).strokes.at(0);
    const Drawing part{{part_of(stroke, 0.2, 0.85)}};
    CHECK(length(part.strokes[0].points.back() - stroke.segment(0).at(0.85)) < 1e-14);
    CHECK(farthest_from(part, {{stroke}}) < 2e-4);
}

} // namespace
} // namespace epi::test
