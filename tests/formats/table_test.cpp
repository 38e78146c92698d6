// Tests the readers of points and terms in tables and in JSON.

#include "base/base64.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <vector>

namespace epi::test {
namespace {

using namespace std::string_literals;

std::string table_refusal(std::string_view text) {
    return failure_of([&] { read(text); });
}

TEST_CASE("Three points are read however they were saved") {
    const std::string text = GENERATE(
        "1.5,2\n-3,4.25\n5,6\n"s, "1.5\t2\r\n-3\t4.25\r\n5\t6"s, "  1.5   2\r-3 4.25\r5 6\r"s,
        "x;y\n1,5;2\n-3;4,25\n5;6\n"s, "1,5 2\n-3 4,25\n5 6\n"s, "(1.5, 2),\n(-3, 4.25),\n(5, 6)\n"s,
        "\xEF\xBB\xBF\"X\",\"Y\"\n\"1,5\",\"2\"\n\"-3\",\"4,25\",\n\"5\",\"6\"\n"s,
        "Y (mm),X (mm)\n2,1.5\n4.25,\u22123\n6,5\n"s,
        "Gr\xF6\xDF"
        "e 2\n3\n# note\n1.5 2\n-3 4.25 # here\n5 6\nEnd of data\n"s,
        "name,x,y,z\n\"a, b\",1.5,2,9\nc,-3,4.25,9\nd,5,6,9\nTotal,3.5,12.25,27\n"s, "0,1.5,2\n1,-3,4.25\n2,5,6\n"s,
        "1.5,2\n\n-3,4.25\n\n5,6\n"s, "sep=;\n1.5;2\n-3;4.25\n5;6\n;\n"s, "[[1.5,2],[-3,4.25],[5,6]]"s,
        "[1.5, 2]\n[-3, 4.25]\n[5, 6]\n"s, "```json\n[[1.5,2],[-3,4.25],[5,6]]\n```\n"s,
        "let a\u00A0=\u00A0[[1.5,2],[-3,4.25],[5,6]]"s, "colour,x,y\nred,1.5,2\n#00ff00,-3,4.25\nblue,5,6\n"s,
        "stroke,x,y\nA,1.5,2\n,-3,4.25\n,5,6\n"s,
        R"({"name": "a", "points": [{"x": 1.5, "y": 2}, {"x": -3, "y": 4.25}, {"x": 5, "y": 6}]})"s,
        R"({"x": [1.5, -3, 5], "y": [2, 4.25, 6]})"s,
        "// p5\nlet drawing = [\n{x: 1.5, y: +2}, /* b */ {'x': -3., y: 4.25}, {x: 5, y: 6},\n];\nfunction setup() { let a = [[0, 0], [1, 1]]; }"s,
        "const path = [createVector(1.5, 2), createVector(-3, 4.25), new p5.Vector(5, 6)]"s,
        R"({"type": "Feature", "bbox": [0,0,9,9], "properties": {"a": [[7,7],[8,8]]}, "geometry": {"type": "LineString", "coordinates": [[1.5,2,0],[-3,4.25,0],[5,6,0]]}})"s);
    INFO(text);
    const Drawing drawing = read_drawing(text, {.projection = Projection::none});
    REQUIRE(drawing.strokes.size() == 1);
    CHECK(drawing.strokes[0].points == std::vector<Point>{{1.5, 2}, {-3, 4.25}, {5, 6}});
}

TEST_CASE("Any strokes survive any dialect") {
    check_property([](Dice& dice) {
        std::uint64_t seed = dice.word();
        const bool header = dice.coin();
        const bool quoted = dice.coin();
        const bool wide = dice.coin();
        const auto separator = dice.one_of<std::string>({",", ";", "\t", " ", ", ", "   "});
        const auto end = dice.one_of<std::string>({"\n", "\r\n", "\r"});
        const bool comma = (quoted || !separator.starts_with(',')) && dice.coin();
        const auto cell = [&](double value) {
            std::string text = fmt::format("{}", value);
            if (comma) std::ranges::replace(text, '.', ',');
            return quoted ? '"' + text + '"' : text;
        };
        std::vector<std::vector<Point>> strokes(dice.between<std::size_t>(1, 5));
        std::string text = header ? "X" + separator + "Y" + end : "";
        for (auto& stroke : strokes) {
            stroke = random_points(dice.between<std::size_t>(2, 20), seed++);
            for (const Point z : stroke)
                text.append(cell(z.real())).append(separator).append(cell(z.imag())).append(end);
            text += end;
        }
        std::string bytes = wide ? "\xFF\xFE" : "";
        for (const char c : text) bytes += wide ? std::string{c, '\0'} : std::string{c};
        const Drawing drawing = read_drawing(bytes);
        ensure(std::ranges::equal(drawing.strokes, strokes, {}, &Stroke::points));
    });
}

TEST_CASE("Strokes are told apart") {
    CHECK(read_drawing("2\n0 0\n1 1\n3\n2 2\n3 3\n4 5\n").strokes.size() == 2);
    CHECK(read_drawing("wing\n2. 2.\n\n0 0\n1 .1\n\n0 0\n1 -.1\n").strokes.size() == 2);
    CHECK(read_drawing("[[[[0,0],[1,1]],[[2,2],[3,4]]],[[[5,5],[6,7]]]]").strokes.size() == 3);
}

TEST_CASE("What is ambiguous names the flag that settles it") {
    expect_in(table_refusal("1,5,2,25\n3,75,4,5\n"), "--columns");
    CHECK(read_drawing("1,5,2,25\n3,75,4,5\n", {.columns = "3,1"}).strokes[0].points[1] == Point(4, 3));
    expect_in(table_refusal("950\t1,200\n1,300\t870\n"), "--decimal");
    CHECK(read_drawing("950\t1,200\n1,300\t870\n", {.decimal = Decimal::point}).strokes[0].points[0] ==
          Point(950, 1200));
    expect_in(warnings_of("1.5 7 3\n0 2 5\n4 4 1\n").at(0), "--columns");
    expect_in(failure_of([] { read("a,b\n1,2\n3,4\n", {.columns = "a,c"}); }), "no column 'c'");
}

TEST_CASE("A line that might be a point is never passed over in silence") {
    expect_in(warnings_of("n/a,1\n1,1\n3,3\n").at(0), "line 1: 'n/a,1' is taken as a title");
    expect_in(warnings_of("a,1,1\n#2,2,0\nc,3,3\n").at(0), "line 2: '#2,2,0' is taken as a comment");
    expect_in(warnings_of("1,1,Ann\n2,0,Max\n3,3,Joe\n").at(0), "line 2: '2,0,Max' is taken as a summary");
    CHECK(warnings_of("NACA 2412\n1 1\n# 2 0\n3 3\n").empty());
}

TEST_CASE("Faults in a list are refused with their place") {
    const auto [text, message] =
        GENERATE(table<const char*, const char*>({{"", "empty"},
                                                  {"1,2\n", "only one"},
                                                  {"some\nwords\n", "no line has a pair"},
                                                  {"0,0\n1,nan\n2,1\n", "line 2: 'nan'"},
                                                  {"0,0\n1,1\n2,1O\n3,3\n", "line 3: '1O'"},
                                                  {"0,0\n1,1\n2,\n", "line 3: column 2 has no value"},
                                                  {"0,0\n1,1\n7\n3,3\n", "line 3: a lone number"},
                                                  {"x,y\n0,0\n1,1\nNA,NA\n3,3\n", "line 4"},
                                                  {"x,y\n1,oops\n1,1\n3,3\n", "line 2"},
                                                  {"x,y\nn/a,1\n1,1\n3,3\n", "line 2: 'n/a'"},
                                                  {"x,y\n,1\n1,1\n3,3\n", "line 2: column 1"},
                                                  {"0,0\n1,1\n2,5,3\n4,4\n", "line 3: it has 3 cells"},
                                                  {"[[0,0],\n[1,", "line 2: the data is cut off"},
                                                  {"[[0,0],[1,null],[2,2]]", "$[1]"},
                                                  {"[[0,0],\n[1 1]]", "line 2: the JSON is broken"},
                                                  {"[[0,0],[NaN,1]]", "not a finite"},
                                                  {"frequency,radius,phase\n0.5,1,0\n", "line 2: the frequency 0.5"},
                                                  {"%!PS-Adobe-3.0 EPSF-3.0", "save it as SVG"}}));
    expect_in(table_refusal(text), message);
    expect_in(table_refusal(std::string(300, '[')), "256 levels");
}

TEST_CASE("Terms files of other programs are read") {
    const std::string colour = to_base64(R"({"red": 1, "green": 0, "blue": 0, "opacity": 1})");
    const std::string text = GENERATE_COPY(
        "curve,frequency,radius,phase\n0,-2,3,0\n"s, "Frequency;Amplitude;Angle (deg)\n-2;-3;180\n"s,
        "k re im\n-2 3 0\n"s, R"({"data": [{"frequency": -2, "radius": 3, "angle": 0}]})"s,
        R"([{"amplitude": -3, "phase": 3.141592653589793, "frequencyComponent": -2, "color": ")" + colour + "\"}]");
    const std::vector<Term> terms = read_series(text).curves.at(0).terms;
    REQUIRE(terms.size() == 2);
    CHECK(terms[1].frequency == -2);
    CHECK(length(terms[1].coefficient - 3.0) < 1e-15);
    CHECK(terms[1].colour == (text.front() == '[' ? Colour::hex(0xff0000) : Colour{}));
}

} // namespace
} // namespace epi::test
