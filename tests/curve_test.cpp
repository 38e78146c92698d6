#include "curve/pen.hpp"
#include "curve/routing.hpp"
#include "curve/sampling.hpp"
#include "presets/demos.hpp"
#include "series/reference.hpp"
#include "support/testing.hpp"
#include "trail/series_table.hpp"
#include "trail/source_curve.hpp"
#include "trail/tessellate.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

namespace epi::test {
namespace {

double travel_of(const Drawing& drawing) {
    double travel = 0;
    for (std::size_t i = 0; i < drawing.strokes.size(); ++i)
        travel +=
            length(drawing.strokes[(i + 1) % drawing.strokes.size()].points.front() - drawing.strokes[i].points.back());
    return travel;
}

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

TEST_CASE("A series is tabulated and cut into lines within the tolerance") {
    check_property([](Dice& dice) {
        const std::uint64_t seed = dice.word();
        Chain chain{{Term{}}};
        const int stride = dice.one_of({1, 7, 100'003});
        for (int k = 1; const Point c : random_points(dice.between<std::size_t>(1, 200), seed)) {
            chain.terms.push_back(
                {(k % 2 == 0 ? k : -k) * (k > 3 ? stride : 1), {}, c / std::pow(k, 2) / (k > 3 ? stride : 1.0)});
            ++k;
        }
        NativeFft fft;
        const SeriesTables tables({std::make_shared<const Series>(Series{{chain}}), SIZE_MAX, 1e-4, nullptr}, nullptr,
                                  fft, {});
        for (const Piece& piece :
             tessellate(tables[0], nullptr, chain.pen, {{{-99, -99}, {99, 99}}, 3e-3, 1, 1U << 20U}, {}))
            ensure(length(mix(piece.from.now, piece.to.now, 0.4) -
                          evaluate(chain.terms, std::lerp(piece.begin, piece.end, 0.4))) < 3.1e-3);
    });
}

TEST_CASE("Zooming shows the drawing and not its samples") {
    const auto model = model_of(scene_of("preset:butterfly", "terms=2^20"));
    const auto exact = sample_by_length(make_tour(model->strokes, Closure::lift), 1001, {}).points;
    NativeFft fft;
    const SeriesTables tables({model->series, SIZE_MAX, 0, nullptr}, nullptr, fft, {});
    std::vector<double> errors(exact.size());
    for (std::size_t p = 0; p < exact.size(); ++p)
        errors[p] = length(tables[0].at(static_cast<double>(p) / 1001) - exact[p]) / model->bounds.size();
    std::ranges::sort(errors);
    CHECK(errors[errors.size() / 2] < 5e-10);
    CHECK(errors.back() < 1e-5);
}

} // namespace
} // namespace epi::test
