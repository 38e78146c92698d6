// Tests how strokes are closed and sampled, in the plane and in space.

#include "curve/pen.hpp"
#include "curve/sampling.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace epi::test {
namespace {

TEST_CASE("Samples lie evenly on the true arcs") {
    Pen pen;
    pen.ellipse({3, 4}, {2, 2});
    const auto points = sample_by_length(make_tour(pen.finish(), Closure::lift), 1000, {}).points;
    for (std::size_t p = 1; p < points.size(); ++p) {
        REQUIRE(std::abs(length(points[p] - Point(3, 4)) - 2) < 1e-14);
        REQUIRE(length(points[p] - points[p - 1]) == Approx(4 * std::sin(pi / 1000)).epsilon(1e-7));
    }
}

TEST_CASE("An open stroke is closed as asked") {
    const auto tour = [](Closure closure) {
        Drawing drawing{{{.points = {{0, 0}, {3, 0}, {3, 4}}}}};
        close_strokes(drawing, closure);
        const Tour closed = make_tour(drawing.strokes, closure);
        return std::pair(arc_length(closed.path), sample_by_length(closed, 8, {}).pen.back().end);
    };
    CHECK(tour(Closure::lift) == std::pair(12.0, 7.0 / 12));
    CHECK(tour(Closure::line) == std::pair(12.0, 1.0));
    CHECK(tour(Closure::retrace) == std::pair(14.0, 1.0));
    CHECK(tour(Closure::jump) == std::pair(7.0, 1.0));
}

TEST_CASE("A flat stroke in space is closed and sampled as it is in the plane") {
    const Closure closure = GENERATE(Closure::automatic, Closure::lift, Closure::line, Closure::retrace, Closure::jump);
    const double height = GENERATE(0.0, 2.5);
    CAPTURE(closure, height);
    // The first stroke nearly closes, the second is plainly open, and the third is closed.
    const std::vector<Stroke> in_plane{{.points = {{0, 0}, {3, 0}, {3, 4}, {0, 1}}, .colour = Colour::hex(0xff0000)},
                                       {.points = {{5, 0}, {6, 0}, {7, 1}, {8, 1}}},
                                       {.points = {{9, 5}, {7, 5}, {8, 7}, {9, 5}}}};
    std::vector<Stroke> in_space = in_plane;
    for (Stroke& stroke : in_space) stroke.heights.assign(stroke.points.size(), height);
    constexpr std::size_t count = 101;
    const auto samples_of = [closure](const std::vector<Stroke>& strokes) {
        Drawing drawing = listed_drawing(strokes);
        close_strokes(drawing, closure);
        return sample_by_length(make_tour(drawing.strokes, closure), count, {});
    };
    const Samples plane = samples_of(in_plane);
    const Samples space = samples_of(in_space);

    CHECK(space.points == plane.points);
    CHECK(space.end == plane.end);
    CHECK(plane.heights.empty());
    CHECK(space.heights == std::vector(count, height));
    CHECK(plane.pen.size() == in_plane.size());
    CHECK(std::ranges::equal(space.pen, plane.pen, [](const PenSpan& a, const PenSpan& b) {
        return a.begin == b.begin && a.end == b.end && a.colour == b.colour;
    }));
}

} // namespace
} // namespace epi::test
