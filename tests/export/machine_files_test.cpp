// Tests the files that are written for plotters and sand tables.

#include "export/machines/sand_path.hpp"
#include "support/outputs.hpp"

#include <algorithm>

namespace epi::test {
namespace {

/// This drawing is 100 by 50, and nothing in it is symmetric.
constexpr const char* two_shapes = "M0 0H40V50H10Z M60 10Q100 0 100 30";

Drawing written_and_read(const std::string& name, std::string_view settings) {
    return read_drawing(exported_bytes(scene_of_file(two_shapes, settings), OutputKind::points, name), {}, name);
}

double furthest_from(const Drawing& from, const Drawing& to) {
    double furthest = 0;
    for (const Stroke& stroke : from.strokes)
        for (const Point z : stroke.flattened(1e-3)) {
            double nearest = infinity;
            for (const Stroke& other : to.strokes)
                nearest = std::min(nearest, distance_to_line(z, other.flattened(1e-3)));
            furthest = std::max(furthest, nearest);
        }
    return furthest;
}

TEST_CASE("A plotter's file reads back as the drawing, on its paper") {
    const std::string name = GENERATE("a.gcode", "a.hpgl", "a.dxf", "a.svg");
    Drawing found = written_and_read(name, "paper=220x150");
    if (name == "a.hpgl" && found.bounds().size() > 1000) found.transform(Affine::similarity(1.0 / 40));
    if (name == "a.svg") found.transform(Affine::similarity(25.4 / 96, {0, 150}));
    Drawing wanted = read_drawing(two_shapes);
    wanted.transform(Affine::similarity(2, {110, 75}) * Affine::translation(-wanted.bounds().centre()));
    CHECK(found.strokes.size() == 2);
    CHECK(furthest_from(found, wanted) < 0.15);
    CHECK(furthest_from(wanted, found) < 0.15);
}

TEST_CASE("A sand table's track keeps to the drawing, and begins and ends on the rim") {
    const Drawing found = written_and_read("a.thr", "");
    REQUIRE(found.strokes.size() == 1);
    CHECK(length(found.strokes[0].points.front()) == Approx(1));
    CHECK(length(found.strokes[0].points.back()) == Approx(1));
    Drawing wanted = read_drawing(two_shapes);
    wanted.transform(Affine::similarity(1 / length(Point(50, 25))) * Affine::translation(-wanted.bounds().centre()));
    CHECK(furthest_from(wanted, found) < 2e-3);
}

TEST_CASE("A ball that cannot be lifted adds only the shortest bridges") {
    const std::vector<Point> path =
        unbroken_path({{{0, 0}, {4, 0}}, {{2, 1}, {2, 5}}, {{3, 3}, {5, 3}, {5, 4}, {3, 3}}}, {});
    double total = 0;
    for (std::size_t i = 1; i < path.size(); ++i) total += length(path[i] - path[i - 1]);
    CHECK(total == Approx(2 * (4 + 4 + 1 + 1) + 3 + std::sqrt(5)).margin(0.01));
    CHECK(path.front() == path.back());
}

TEST_CASE("The extension picks the format, and the pen's commands are the user's") {
    const Folder folder;
    expect_in(output_of(folder, "epicycles points --preset heart --feed 900 --pen-up 'M5|G4 P1' --pen-down 'M3 S90' -o "
                                "a.gcode; cat a.gcode"),
              "M5\nG4 P1\nG0 X");
    expect_in(read_file(folder / "a.gcode"), "M3 S90\nG1 X");
    CHECK(read_drawing(output_of(folder, "epicycles points --preset heart --count 9 -o a.json; cat a.json"))
              .strokes.at(0)
              .points.size() == 10);
    expect_in(shell(folder, "epicycles points --preset heart -o a.xyz").err, "holds CSV");
    expect_in(output_of(folder, "epicycles points --preset trefoil"), "stroke,x,y,z\n0,");
    CHECK(shell(folder, "epicycles points --preset heart --margin 200 -o b.dxf").status == 2);
}

} // namespace
} // namespace epi::test
