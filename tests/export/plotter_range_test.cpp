// Tests that a plotter is sent only what it can reach, and what the picture shows.

#include "support/outputs.hpp"
#include "support/shapes.hpp"

namespace epi::test {
namespace {

TEST_CASE("HPGL stays within a real plotter's range") {
    const auto [paper, reach] = GENERATE(table<std::string, Point>(
        {{"A4", {11040, 7721}}, {"297x210", {11040, 7721}}, {"A3", {16158, 11040}}, {"letter", {10365, 7962}}}));
    const bool is_wide = GENERATE(true, false);
    const Scene scene =
        scene_of(is_wide ? "formula:3cos t; sin t" : "formula:cos t; 3sin t", "margin=0 paper=" + paper);
    const Box box = read_drawing(exported_bytes(scene, OutputKind::points, "a.hpgl")).bounds();
    const Point high = box.high * 40.0;
    CHECK((box.low.real() >= 0 && box.low.imag() >= 0));
    CHECK((high.real() < reach.real() + 0.5 && high.imag() < reach.imag() + 0.5));
    CHECK(std::max(high.real() / reach.real(), high.imag() / reach.imag()) > 0.99);
    CHECK(box.width() / box.height() == Approx(is_wide ? 3 : 1.0 / 3).epsilon(0.01));
}

TEST_CASE("The files of points leave out a formula's jump") {
    const std::string name = GENERATE("a.csv", "a.gcode");
    const auto gap_between_ends = [&](std::string_view settings) {
        const Scene scene = scene_of("formula:t; t^2", settings);
        const Drawing drawing = read_drawing(exported_bytes(scene, OutputKind::points, name));
        const std::vector<Point>& points = drawing.strokes.at(0).points;
        return length(points.back() - points.front()) / drawing.bounds().width();
    };
    CHECK(gap_between_ends("") > 0.9);
    CHECK(gap_between_ends("show-jumps=true") < 0.01);
}

} // namespace

} // namespace epi::test
