// Tests the reading of z, in each format that has it.

#include "analysis/subject.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

using Polyline3 = std::vector<Point3>;

std::vector<Polyline3> lines_in_space(std::string_view bytes, std::string_view name = "", std::string columns = "") {
    std::vector<Polyline3> lines;
    for (const Stroke& stroke : strokes_in_space(read(bytes, {.columns = std::move(columns), .space = true}, name))) {
        Polyline3& line = lines.emplace_back();
        for (std::size_t index = 0; index < stroke.points.size(); ++index) line.push_back(stroke.point3(index));
    }
    return lines;
}

TEST_CASE("Heights are read from tables, JSON, GPX and OBJ") {
    const std::vector<Polyline3> wanted{{{0, 0, 5}, {1, 0, 6}, {1, 1, 8}}};
    CHECK(lines_in_space("z;y;x\n5;0;0\n6;0;1\n8;1;1\n") == wanted);
    CHECK(lines_in_space("0 0 5\n1 0 6\n1 1 8\n") == wanted);
    CHECK(lines_in_space("a,b,c\n5,0,0\n6,1,0\n8,1,1\n", "", "b,c,a") == wanted);
    CHECK(lines_in_space("[[0,0,5],[1,0,6],[1,1,8]]") == wanted);
    CHECK(lines_in_space(R"({"x": [0,1,1], "y": [0,0,1], "z": [5,6,8]})") == wanted);
    CHECK(lines_in_space("v 0 0 5\nv 1 0 6 # two\nv 1 1 8\nl 1 2\nl -1 \\\n 2/1\n", "a.obj") == wanted);
    const auto track = lines_in_space(
        R"(<gpx><trk><trkseg><trkpt lat="0" lon="0"/><trkpt lat="0" lon="1"><ele>7</ele></trkpt><trkpt lat="1" lon="1"><ele>9</ele></trkpt></trkseg></trk></gpx>)");
    CHECK((track.at(0).at(0).z == 7 && track[0].at(2).z == 9));
    expect_in(failure_of([] { lines_in_space("x,y,z\n0,0,0\n1,1,1\n2,1,high\n3,3,3\n"); }), "line 4: 'high'");
    expect_in(failure_of([] { lines_in_space("v 0 0 0\nl 1 2\n", "a.obj"); }), "line 2: '2' is none");
    expect_in(warnings_of("x,y,z\n0,0,5\n1,0,6\n").at(0), "--3d");
    CHECK(read_drawing("x,y,z\n0,0,5\n1,0,high\n").strokes.at(0).heights.empty());
}

} // namespace
} // namespace epi::test
