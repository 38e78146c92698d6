// Tests the matching of strokes to those of an earlier frame.

#include "curve/matching.hpp"
#include "support/testing.hpp"

#include <algorithm>

namespace epi::test {
namespace {

TEST_CASE("Strokes take the order and the direction of earlier ones") {
    const Stroke square{{{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}}};
    const Stroke line{{{20, 0}, {30, 0}}};
    std::vector<Stroke> now{{{{31, 0}, {21, 0}}}, {{{5, 4}, {5, 0}, {1, 0}, {1, 4}, {5, 4}}}};
    match_strokes(now, {square, line});
    CHECK(length(now[0].points.front() - 1.0) < 1e-12);
    CHECK(std::ranges::find(now[0].points, Point(5, 0)) < std::ranges::find(now[0].points, Point(1, 4)));
    CHECK(now[1].points.front() == Point(21, 0));
}

} // namespace
} // namespace epi::test
