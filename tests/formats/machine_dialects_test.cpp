// Tests the less common commands of G-code and HPGL, and the tracks and meshes of other programs.

#include "support/shapes.hpp"

namespace epi::test {
namespace {

TEST_CASE("A printer's commands that do not draw are skipped whole") {
    const std::string command =
        GENERATE("G29 A", "G29 X50 Y50", "M486 AName", "M486 AG1X5", "M0 Click", "M0 Exit", "M1 X2", "M0 50 left",
                 "M23 a.gco", "M30 old.gco", "M117 1/2 done", "N7 M118 3 #x", "M1002 judge_flag g29", "M620 S0A",
                 "M109 S[temp]", "G80 W", "G380 S2 X5", "T?", "@pause", "G5.1 Q1", "G5 P10000");
    INFO(command);
    expect_lines(read_drawing("G1 X1 Y1\nG1 X5\n" + command + "\nY4\n"), "M1 1H5V4");
}

TEST_CASE("G-code's splines are true") {
    const auto [text, lines] = GENERATE(table<std::string, std::string>({
        {"G0 X1 Y0\nG5.1 X21 Y0 I10 J20\nX41 I10 J-20", "M1 0Q11 20 21 0T41 0"},
        {"G0 X0 Y0\nG5 I0 J3 P-1 Q2 X5 Y5\nG5 P0 Q-3 X9 Y9", "M0 0C0 3 4 7 5 5S9 6 9 9"},
        {"G0 X0 Y0\nM8 G1 X5\nM0 G1 Y5", "M0 0H5V5"},
    }));
    INFO(text);
    expect_lines(read_drawing(text), lines);
    expect_in(failure_of([] { read("G0 X0 Y0\nG5.2 X1 Y1 P1\n"); }), "line 2: NURBS");
    expect_in(warnings_of("G0 X0 Y0\nG68 X5 Y5 R45\nG1 X1\n").at(0), "G68 (line 2)");
}

TEST_CASE("HPGL turns its axes, clips, and draws long chords") {
    const auto [text, lines] = GENERATE(table<std::string, std::string>({
        {"IN;RO90;PU0,0;PD400,0,400,40;", "M276 0V10H275"},
        {"IN;PS4000,2000;RO180;PU0,0;PD400,0;RO;PU0,0;PD0,40;", "M100 50H90M0 0V1"},
        {"IN;IW400,400,0,0;PU-400,40;PD800,40,800,80,200,80;IW;PU0,800;PD40,800;", "M0 1H10M10 2H5M0 20H1"},
        {"IN;IW0,-800,800,800;PU0,0;CI400;", "M0-10A10 10 0 0 1 0 10"},
        {"IN;IP0,0,400,400;SC0,10,0,10;IW0,0,5,5;PU0,0;PD10,10;", "M0 0L5 5"},
        {"IN;IP0,0,400,400;SC0,10,0,10;IW0,0,200,200;PU0,0;PD10,10;", "M0 0L5 5"},
        {"IN;PU0,0;CI400,90;", "M10 0L0 10L-10 0L0-10z"},
        {"IN;PU400,0;PD;AA0,0,-180,100;", "M10 0L0-10L-10 0"},
        {"IN;CT1;PU0,0;CI400,120;", "M10 0L0 10L-10 0L0-10z"},
        {"IN;PU0,0;CI400,5;", "M10 0A10 10 0 0 1-10 0A10 10 0 0 1 10 0"},
    }));
    INFO(text);
    expect_lines(read_drawing(text), lines);
}

TEST_CASE("A TCX joins its laps, and skips points that have no position") {
    const auto point = [](double latitude, int metres) {
        return fmt::format("<Trackpoint><Position><LatitudeDegrees>{}</LatitudeDegrees><LongitudeDegrees>9"
                           "</LongitudeDegrees></Position><AltitudeMeters>{}</AltitudeMeters></Trackpoint>",
                           latitude, metres);
    };
    const auto workout = [](const std::string& laps) {
        return "  <?xml version='1.0'?><TrainingCenterDatabase xmlns='t'><Activities><Activity><Lap><Track>" + laps +
               "</Track></Lap></Activity></Activities></TrainingCenterDatabase>";
    };
    const Drawing drawing =
        read_drawing(workout(point(50, 1) + "<Trackpoint/></Track></Lap><Lap><Track>" + point(50.01, 7) +
                             "</Track><Track>" + point(50.02, 2) + point(50.03, 3)),
                     {.space = true});
    CHECK(drawing.strokes.size() == 2);
    CHECK(total_length(drawing) == Approx(2 * 1112).margin(1));
    CHECK(drawing.strokes.at(0).heights == std::vector<double>{1, 7});
    expect_in(failure_of([&] { read(workout("<Trackpoint/>")); }), "without GPS");
    expect_in(failure_of([&] { read(workout(point(95, 0))); }), "latitude 95");
}

TEST_CASE("A KMZ's main file is doc.kml, and its heights are kept") {
    const Folder folder;
    write_file(folder / "a.kml", "<kml><LineString><coordinates>5,5 6,6</coordinates></LineString></kml>");
    write_file(folder / "doc.kml", "<kml><LinearRing><coordinates>1,1,30 2,1,40 2,2</coordinates></LinearRing></kml>");
    const Drawing drawing = read_drawing(output_of(folder, "zip -q a.kmz a.kml doc.kml; cat a.kmz"), {.space = true});
    CHECK(drawing.strokes.at(0).heights == std::vector<double>{30, 40, 0, 30});
    write_file(folder / "doc.kml", "<kml><NetworkLink/></kml>");
    CHECK(read_drawing(output_of(folder, "zip -q b.kmz doc.kml a.kml; cat b.kmz")).strokes.at(0).points.size() == 2);
}

TEST_CASE("A mesh gives each of its edges once") {
    const std::string tetrahedron = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv 0 0 1\nl 2 1\n"
                                    "f 1/1/1 2/1/1 3/1/1\nf 1//2 2//2 4//2\nf 1 3 -1\nf 2 3 5\n";
    double total = 0;
    for (const Stroke& stroke : read_drawing(tetrahedron, {.space = true}).strokes)
        for (std::size_t i = 1; i < stroke.points.size(); ++i)
            total += glm::length(stroke.point3(i) - stroke.point3(i - 1));
    CHECK(total == Approx(3 + 3 * std::sqrt(2)));
    expect_in(failure_of([] { read("v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n"); }), "--3d draws its edges");
    CHECK(warnings_of("v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2 3\n").empty());
    expect_in(warnings_of("v 0 0 0\nv 1 0 0\nv 0 1 2\nl 1 2 3\n").at(0), "its z is left out");
}

} // namespace

} // namespace epi::test
