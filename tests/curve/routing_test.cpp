// Tests the order in which strokes are drawn.

#include "curve/routing.hpp"
#include "curve/sampling.hpp"
#include "support/testing.hpp"

#include <cmath>

namespace epi::test {
namespace {

double travel_of(const Drawing& drawing) {
    double travel = 0;
    for (std::size_t i = 0; i < drawing.strokes.size(); ++i)
        travel +=
            length(drawing.strokes[(i + 1) % drawing.strokes.size()].points.front() - drawing.strokes[i].points.back());
    return travel;
}

TEST_CASE("Routing keeps every stroke and shortens the travel") {
    Drawing drawing;
    double ink = 0;
    for (const Point z : random_points(10'000, 5)) {
        Stroke& stroke = drawing.strokes.emplace_back(Stroke{.points = {z, z + 0.01, z + Point(0, 0.02)}});
        if (z.real() > 0) stroke.close();
        ink += arc_length(stroke);
    }
    const double before = travel_of(drawing);
    route(drawing, {});
    for (const Stroke& stroke : drawing.strokes) ink -= arc_length(stroke);
    CHECK(drawing.strokes.size() == 10'000);
    CHECK(std::abs(ink) < 1e-9);
    CHECK(travel_of(drawing) < before / 40);
}

} // namespace
} // namespace epi::test
