// Tests the readers of G-code, HPGL, DXF, sand tables, Quick, Draw! and maps.

#include "support/shapes.hpp"

namespace epi::test {
namespace {

constexpr const char* badge = "M0 0H30A20 20 0 0 1 30 40H0zM60 0L70 30";

std::string sample(const std::string& name) {
    return read_file(Path(EPICYCLES_ROOT) / "tests/data" / name);
}

std::string dxf_of(std::string_view groups) {
    std::string text = "0\nSECTION\n2\nENTITIES\n";
    for (const std::string_view word : words(groups)) text.append(word).append("\n");
    return text + "0\nENDSEC\n0\nEOF\n";
}

TEST_CASE("Machines' files are known by their content however they were saved") {
    const std::string name = GENERATE("badge.gcode", "badge.hpgl", "badge.dxf");
    for (const std::string& text : saved_ways(sample(name), true)) {
        INFO(text);
        const Drawing drawing = read_drawing(text);
        CHECK(drawing.strokes.size() == 2);
        expect_lines(drawing, badge);
    }
}

TEST_CASE("G-code's pen is whatever the file uses for one") {
    const auto [down, up, travel] =
        GENERATE(table<std::string, std::string, std::string>({{"G1 Z0", "G1 Z2", "G1"},
                                                               {"G0 Z-1", "G0 Z0", "G0"},
                                                               {"G1 Z3", "G1 Z8", "G1"},
                                                               {"M3 S900", "M5", "G1"},
                                                               {"M3 S255", "M3 S0", "G0"},
                                                               {"M5", "M3 S90", "G0"},
                                                               {"M3 S90", "M3 S30", "G0"},
                                                               {"M300 S30", "M300 S50", "G1"},
                                                               {"M280 P0 S90", "M280 P0 S10", "G1"},
                                                               {"", "", "G0"}}));
    const std::string text =
        fmt::format("G21\n{1}\n{2} X0 Y0\n{0}\nG1 X30\nG3 Y40 R20\nG1 X0\nY0\n{1}\n{2} X60\n{0}\nG4 P9\n"
                    "G1 X70 Y30\n{1}\n{2} X0 Y0\n",
                    down, up, travel);
    INFO(text);
    expect_lines(read_drawing(text), badge);
}

TEST_CASE("G-code's modes and arcs are obeyed") {
    const auto [text, lines] = GENERATE(table<std::string, std::string>({
        {"G1 X5 Y5\nX9\nY7", "M5 5H9V7"},
        {"G20 G91\nG1 X1\nY-.5", "M0 0H25.4V-12.7"},
        {"G0 X5 Y5\nG92 X0 Y0\nG1 X1\nM201 X500 Y500\nG28 X0", "M5 5H6"},
        {"G0 X1 Y0\nG2 I-1", "M1 0A1 1 0 0 0-1 0A1 1 0 0 0 1 0"},
        {"G0 X1 Y0\nG2 X0 Y1 R-1", "M1 0A1 1 0 1 0 0 1"},
        {"G90.1\nG0 X3 Y0\nG3 X2 Y1 I2 J0", "M3 0A1 1 0 0 1 2 1"},
        {"G1 X1 Y1 Z.2\nG1 X5 E1\nG1 X9\nG1 Y5E2\nG1 Z.4\nG1 X0 E3", "M1 1H5M9 1V5"},
    }));
    INFO(text);
    expect_lines(read_drawing(text), lines);
}

TEST_CASE("HPGL's labels, escapes, scales and packed points are read") {
    const auto [text, lines] = GENERATE(table<std::string, std::string>({
        {"\x1B"
         "E\x1B%0BIN SP1 PU 0 0 PD 400 0 400 400\x1B%0A",
         "M0 0H10V10"},
        {"IN;PU0,0;PD400,0;PU;LBPD9,9;\3DT$;LBPD7,7$PD400,400;", "M0 0H10V10"},
        {"IN;IP0,0,400,800;SC0,1,0,1;PU0,0;PD1,1;", "M0 0L10 20"},
        {"IN;PA400,0;CI40;ER400,400;", "M11 0A1 1 0 0 1 9 0A1 1 0 0 1 11 0M10 0H20V10H10z"},
        {"IN;PU40,0;PD;AT0,40,-40,0;", "M1 0A1 1 0 0 1-1 0"},
        {"IN;PE<=\xBF\xBF_\xCB\xBF\xBF`\xCB;", "M0 0H10V-10"},
        {"IN;PE7<=__?x__@x;", "M0 0H10V-10"},
    }));
    INFO(text);
    expect_lines(read_drawing(text), lines);
    const Drawing two = read_drawing("IN;SP2;PD9,9;SP5;PD9,0;");
    CHECK(two.strokes.at(0).colour == Colour::hex(0xff0000));
    CHECK(two.strokes.at(1).colour == Colour::hex(0x0000ff));
}

TEST_CASE("DXF's curves are true") {
    const auto [groups, lines] = GENERATE(table<std::string, std::string>({
        {"0 ARC 10 5 20 0 40 1 50 270 51 0", "M5-1A1 1 0 0 1 6 0"},
        {"0 ARC 10 5 20 0 40 1 50 270 51 0 230 -1", "M-5-1A1 1 0 0 0-6 0"},
        {"0 ELLIPSE 10 5 20 0 11 2 21 0 40 .5 41 0 42 1.5707963 230 -1", "M7 0A2 1 0 0 0 5-1"},
        {"0 POLYLINE 70 1 0 VERTEX 10 0 20 0 0 VERTEX 10 2 20 0 42 1 0 SEQEND", "M0 0H2A1 1 0 0 1 0 0"},
        {"0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 .70710678 41 1 10 1 20 0 10 1 20 1 10 0 20 1",
         "M1 0A1 1 0 0 1 0 1"},
        {"0 SPLINE 71 3 40 0 40 0 40 0 40 0 40 .5 40 1 40 1 40 1 40 1 10 0 20 0 10 0 20 2 10 2 20 4 10 4 20 2 10 4 20 "
         "0",
         "M0 0C0 2 1 3 2 3S4 2 4 0"},
        {"0 SPLINE 71 4 40 0 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 40 1 10 0 20 0 10 0 20 3 10 2 20 4 10 4 20 3 10 4 "
         "20 0",
         "M0 0C0 4 4 4 4 0"},
        {"0 SPLINE 71 3 11 0 21 0 11 3 21 4 11 6 21 0", "M0 0C1 2 2 4 3 4S5 2 6 0"},
    }));
    INFO(groups);
    expect_lines(read_drawing(dxf_of(groups)), lines, 0.001);
    expect_in(warnings_of(dxf_of("0 MTEXT 0 CIRCLE 40 1")).at(0), "MTEXT (line 6)");
}

TEST_CASE("A sand table moves in spirals") {
    for (const std::string& text : saved_ways(sample("spiral.thr"), false)) {
        const Stroke track = read_drawing(text, {}, "A.THR").strokes.at(0);
        CHECK(length(track.points.back() - Point(std::sin(17.64159), std::cos(17.64159))) < 1e-12);
        for (const Point z : track.flattened(1e-3))
            if (const double rho = length(z); rho < 0.999)
                REQUIRE(length(z - rho * Point(std::sin(14.5 * rho), std::cos(14.5 * rho))) < 2e-4);
    }
    CHECK(read_drawing("0,5 0,5\n1,5 1\n", {.read_as = "thr"}).strokes.at(0).points.back() ==
          Point(std::sin(1.5), std::cos(1.5)));
}

TEST_CASE("Quick, Draw! is turned upright, one drawing at a time") {
    for (const std::string& text : saved_ways(sample("doodles.ndjson"), false)) {
        expect_lines(read_drawing(text), "M0 0L90-10 50-80M120 0L160-70");
        expect_lines(read_drawing(text, {.page = 2}), "M0-5L9-7");
    }
    expect_in(warnings_of(sample("doodles.ndjson")).at(0), "first of 2 drawings");
    expect_lines(read_drawing("[[[0,1,2,3,4],[0,0,0,0,0]],[[7,9],[1,5]]]"), "M0 0H4M7 1L9 5");
}

TEST_CASE("A track keeps its shape across the date line, in any format") {
    const Folder folder;
    write_file(folder / "doc.kml", sample("walk.kml"));
    std::vector<std::string> files{output_of(folder, "zip -q a.kmz doc.kml; cat a.kmz"),
                                   "Latitude;Longitude\n60;179,99\n60;-179,99\n60,01;-179,99\n",
                                   R"({"type":"LineString","coordinates":[[179.99,60],[-179.99,60],[-179.99,60.01]]})",
                                   R"([{"lat":60,"lng":179.99},{"lat":60,"lng":-179.99},{"lat":60.01,"lng":-179.99}])"};
    files.emplace_back("<kml xmlns:gx='g'><gx:Track><gx:coord>179.99 60 0</gx:coord><gx:coord>-179.99 60 0</gx:coord>"
                       "<gx:coord>-179.99 60.01 0</gx:coord></gx:Track></kml>");
    for (const char* name : {"walk.gpx", "walk.kml"})
        std::ranges::move(saved_ways(sample(name), false), std::back_inserter(files));
    for (const std::string& text : files) {
        INFO(text);
        const std::vector<Point> metres = read_drawing(text).strokes.at(0).points;
        REQUIRE(metres.size() == 3);
        CHECK(length(metres[1] - metres[0] - Point(1112, 0)) < 1);
        CHECK(length(metres[2] - metres[1] - Point(0, 1112)) < 1);
        CHECK(read_drawing(text, {.projection = Projection::none}).strokes.at(0).points[0] == Point(179.99, 60));
    }
    CHECK(read_drawing(R"({"type":"LineString","coordinates":[[5e5,6e6],[0,0]]})").bounds().width() == 5e5);
    const Box world = read_drawing("lon,lat\n100,0\n179,45\n-179,-45\n-100,0\n-10,0\n").bounds();
    CHECK(world.width() / world.height() == Approx(125 * pi / 180 / std::asinh(1)));
}

TEST_CASE("Bad files of machines and maps are refused with the place and the cause") {
    using namespace std::string_literals;
    const auto [name, text, message] = GENERATE(table<std::string, std::string, std::string>({
        {"a.nc", "G1 X0 Y0\n#1=5\nG1 X#1", "line 2: variables"},
        {"a.nc", "G1 X0 Y0\nG1 X[1+2]", "line 2: variables"},
        {"a.nc", "G1 X0 Y0\no100 sub", "line 2: subroutines"},
        {"a.nc", "G1 X0 Y0\nG1 X1..2", "line 2: X1..2 is not a number"},
        {"a.nc", "G1 X0 Y0\nG2 X9 R1", "line 2: the arc's radius"},
        {"a.gcode", "G21\nM2", "no move that draws"},
        {"a.plt", "IN;PU0,0;\nPD1,2,3;", "line 2, byte 17: PD has an x without a y"},
        {"a.thr", "0 0\n1 x\n", "line 2: '1 x' is not an angle and a radius"},
        {"a.thr", "0 0\n1e30 1\n", "line 2: its spirals make more than the limit"},
        {"a.dxf", dxf_of("0 LINE 10 zero"), "line 8: 'zero' is not a number"},
        {"a.dxf", dxf_of("0 SPLINE 71 3 40 0 10 0 20 0"), "line 6: a SPLINE's knots"},
        {"a.dxf", "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n40\n1\n", "cut off"},
        {"a.dxf", dxf_of("0 INSERT 2 a 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK"), "holds itself"},
        {"a.gpx", "<gpx><rte>\n<rtept lat='95' lon='0'/></rte></gpx>", "line 2: latitude 95"},
        {"a.gpx", "<gpx><wpt lat='5' lon='0'/></gpx>", "lone waypoints"},
        {"a.kml", "<kml><LineString><coordinates>1,2\n3;4</coordinates></LineString></kml>", "line 2: '3;4'"},
        {"a.kmz", "PK\3\4doc.kml", "damaged"},
        {"a.ndjson", "{\"drawing\":[[[0,1],[0]]]}\n{}", "line 1: stroke 1"},
        {"a",
         "\0\0\0\x18"
         "ftypheic\0\0\0\0mif1"s,
         "a HEIC picture"},
        {"a",
         "\0\0\0\x18"
         "ftypavif\0\0\0\0mif1"s,
         "an AVIF picture"},
        {"a", "PK\3\4 xl/workbook.xml", "XLSX workbook, which cannot be read; save it as CSV"},
        {"a", "AC1032\0\0\0"s, "a DWG drawing"},
    }));
    expect_in(failure_of([&, &file = name, &bytes = text] { read(bytes, {}, file); }), message);
}

TEST_CASE("Tables are not mistaken for machines' files") {
    for (const char* text :
         {"name,x,y\nG1,1,2\nG2,3,4\n", "G1 1 2\nG2 3 4\n", "IN;SP\n1;2\n3;4\n", "# G1 X1 Y1\n1 2\n3 4\n"})
        CHECK(read_drawing(text, {}, "a.plt").strokes.at(0).points == std::vector<Point>{{1, 2}, {3, 4}});
}

} // namespace
} // namespace epi::test
