// Tests the numbers that NumPy, pandas, MATLAB and OpenCV write.

#include "support/testing.hpp"

#include <bit>

namespace epi::test {
namespace {

const std::vector<Point> five_points{{1, 2}, {-3, 0}, {0, -4}, {5, 6}, {7, -8}};

void expect_five_points(const std::string& bytes) {
    INFO(bytes);
    const Drawing drawing = read_drawing(bytes);
    REQUIRE(drawing.strokes.size() == 1);
    CHECK(drawing.strokes[0].points == five_points);
}

template <class Number>
std::string npy_of(std::string_view type, std::string_view shape, const std::vector<Number>& values,
                   bool is_column_major = false) {
    const std::string header = fmt::format("{{'descr': '{}', 'fortran_order': {}, 'shape': {}, }}\n", type,
                                           is_column_major ? "True" : "False", shape);
    std::string bytes = std::string("\x93NUMPY\1") + '\0' + static_cast<char>(header.size()) + '\0' + header;
    for (const Number value : values) {
        auto item = std::bit_cast<std::array<char, sizeof(Number)>>(value);
        if (type.starts_with('>') == (std::endian::native == std::endian::little)) std::ranges::reverse(item);
        bytes.append(item.begin(), item.end());
    }
    return bytes;
}

TEST_CASE("Complex numbers are points however they were written") {
    expect_five_points(GENERATE(
        "# x + i y\n (1.0e+00+2.0e+00j)\n (-3.0e+00+0.0e+00j)\n (0.0e+00-4.0e+00j)\n (5.0e+00+6.0e+00j)\n "
        "(7.0e+00+-8.0e+00j)\n",
        ",z\n0,(1+2j)\n1,(-3+0j)\n2,-4j\n3,(5+6j)\n4,(7-8j)\n", "1+2i\n-3\n0-4i\n5+6i\n7-8i\n",
        "1+2i,-3+0i,0-4i,5+6i,7-8i\n",
        "z =\n\n   1.0e+01 *\n\n   0.1 + 0.2i\n  -0.3 + 0.0i\n   0.0 - 0.4i\n   0.5 + 0.6i\n   0.7 - 0.8i\n",
        "  Columns 1 through 3\n\n  1 + 2i  -3 + 0i  0 - 4i\n\n  Columns 4 through 5\n\n  5 + 6i  7 - 8i\n",
        "[(1+2j), (-3+0j), -4j, (5+6j), (7-8j)]", "[ 1.+2.j -3.+0.j -0. -4.j\n  5.+6.j  7.-8.j]",
        "array([ 1.+2.j, -3.+0.j, -0.-4.j,\n 5.+6.j,  7.-8.j], dtype=complex64)", "z = [1+2i; -3; -4i; 5+6i; 7-8i];",
        "[np.complex128(1+2j), np.complex128(-3+0j), np.complex128(-4j), np.complex128(5+6j), np.complex128(7-8j)]",
        "\"\",\"x\"\n\"a\",1+2i\n\"b\",-3+0i\n\"c\",0-4i\n\"d\",5+6i\n\"e\",7-8i\n",
        R"json({"z": ["(1+2j)", "(-3+0j)", "0-4j", "(5+6j)", "(7-8j)"]})json"));
    CHECK(read_drawing("1,5+2i\n3-4,5i\n", {.decimal = Decimal::comma}).strokes.at(0).points.at(1) == Point(3, -4.5));
    CHECK(read_drawing("seat,x,y\n2i,0,0\n3j,1,1\n").strokes.at(0).points.at(1) == Point(1, 1));
}

TEST_CASE("Complex numbers beside frequencies are terms") {
    const std::string text =
        GENERATE("frequency,coefficient\n0,0j\n-2,(3+4j)\n", "k c\n0 0\n\n-2 3 + 4i\n",
                 " (0+0j)  (0+0j)\n (-2+0j)  (3+4j)\n", "[(0, 0j), (-2, (3+4j))]", R"([{"k": -2, "c": "3+4j"}])");
    INFO(text);
    const Term term = read_series(text).curves.at(0).terms.at(1);
    CHECK(term.frequency == -2);
    CHECK(term.coefficient == Point(3, 4));
}

TEST_CASE("Two rows are x and y") {
    expect_five_points(GENERATE("1 -3 0 5 7\n2 0 -4 6 -8\n", "y,2,0,-4,6,-8\nx,1,-3,0,5,7\n",
                                "x: 1, -3, 0, 5, 7\ny: 2, 0, -4, 6, -8\n", "0,1,2,3,4\n1,-3,0,5,7\n2,0,-4,6,-8\n",
                                ",0,1,2,3,4\n0,1,-3,0,5,7\n1,2,0,-4,6,-8\n", "1,0;-3,0;0;5;7\n2;0;-4;6;-8\n"));
    CHECK(read_drawing("x 0 1 2\ny 3 4 6\n").strokes.at(0).points.size() == 3);
    CHECK(read_drawing("id,x,y,a,b\n1,2,3,4,5\n6,7,8,9,0\n").strokes.at(0).points.size() == 2);
    CHECK(read_drawing("0 1 2 3 4\n1 1 2 2 1\n5 6 7 8 3\n", {.space = true}).strokes.at(0).heights.at(4) == 3);
}

TEST_CASE("OpenCV's contours are strokes") {
    expect_five_points(GENERATE(
        "[[[1,2]],[[-3,0]],[[0,-4]],[[5,6]],[[7,-8]]]",
        R"({"contours": [[[[1,2]],[[-3,0]],[[0,-4]],[[5,6]],[[7,-8]]]], "hierarchy": [[[1,-1,-1,-1],[-1,0,-1,-1]]]})",
        "[[[ 1  2]]\n\n [[-3  0]]\n\n [[ 0 -4]]\n\n [[ 5  6]]\n\n [[ 7 -8]]]",
        "(array([[[1, 2]], [[-3, 0]], [[0, -4]],\n [[5, 6]], [[7, -8]]], dtype=int32),)"));
    CHECK(read_drawing("[[[0,0],[0,0]], [[1,1],[1,1]]]", {.unordered = true}).strokes.at(0).points.size() == 2);
    CHECK(read_drawing("[[[[0,0]],[[1,0]]],[[[5,5]],[[6,7]],[[7,5]]]]").strokes.size() == 2);
}

TEST_CASE("A NumPy array is read in any type, order and shape") {
    expect_five_points(npy_of<double>("<f8", "(5, 2)", {1, 2, -3, 0, 0, -4, 5, 6, 7, -8}));
    expect_five_points(npy_of<float>(">f4", "(5, 2)", {1, -3, 0, 5, 7, 2, 0, -4, 6, -8}, true));
    expect_five_points(npy_of<std::int16_t>("<i2", "(2, 5)", {1, -3, 0, 5, 7, 2, 0, -4, 6, -8}));
    expect_five_points(npy_of<std::int32_t>("<i4", "(5, 1, 2)", {1, 2, -3, 0, 0, -4, 5, 6, 7, -8}));
    expect_five_points(npy_of<float>("<c8", "(5,)", {1, 2, -3, 0, 0, -4, 5, 6, 7, -8}));
    const Content halves = read(npy_of<std::uint16_t>("<f2", "(3,)", {0x3C00, 0xC100, 0}));
    CHECK(std::get<Formula>(halves).at(1) == Point(1, -2.5));
    const Drawing two = read_drawing(npy_of<std::uint8_t>("|u1", "(2, 2, 2)", {0, 1, 2, 3, 4, 5, 6, 200}));
    CHECK(two.strokes.at(1).points == std::vector<Point>{{4, 5}, {6, 200}});
    CHECK(read_drawing(npy_of<double>("<f8", "(2, 3)", {1, 2, 3, 4, 5, 6}), {.space = true})
              .strokes.at(0)
              .heights.at(1) == 6);
}

TEST_CASE("Damaged arrays and unknown documents are refused with the cause") {
    const auto [bytes, message] = GENERATE(table<std::string, std::string>({
        {npy_of<double>("<f8", "(5, 2)", {1, 2, 3}), "cut off after 3 of its 10 values"},
        {npy_of<double>("<f8", "(2, 2)", {1, 2, infinity, 4}), "index 2 is not a finite"},
        {npy_of<double>("|O", "(2,)", {}), "pickled"},
        {npy_of<double>("<f8", "(99999999999, 99999999999)", {}), "limit"},
        {npy_of<char>("|u1", "(20, 20)", std::vector<char>(400)), "shape (20, 20)"},
        {"1+2j\nn/a\n3-4j\n", "line 2: 'n/a'"},
        {"(1+2j)\n(3-4j)\n(nan+nanj)\n", "line 3"},
        {"1,5+2,5i\n3,5-4,5i\n", "--decimal comma"},
        {"[1.+2.j 3.+4.j ... 5.+6.j]", "cut short"},
        {"Column 1 1+2j\n", "no line has a complex number"},
        {"1 2 3 4 5 6\n1 2 3 4 5\n", "line 2: it has 5 numbers"},
        {"1,2,3,4,5\n1,2,,4,5\n", "line 2: column 3 has no value"},
        {"[[[0,0],[0,0]], [[1,1],[1,1]]]", "each of its 2 strokes is a single point"},
        {"SRID=4326;MultiLineString Z ((1 2 0, 3 4 0))", "WKT"},
        {"id,geometry\n1,POINT (1 2)\n2,POINT (3 4)\n3,POINT (5 6)\n", "WKT"},
        {R"({"elements": [{"points": [[0,0],[1,1]]}], "type": "excalidraw/clipboard"})",
         "Excalidraw drawing, which cannot be read; save it as SVG"},
        {"<mxfile><diagram/></mxfile>", "draw.io"},
        {"<shapes><p x='1' y='2'/></shapes>", "the root <shapes>"},
        {"\n\n```\n1,2\n3,x\n4,5\n```\n", "line 5"},
        {"\n\n```xml\n<gpx><rte>\n<rtept lat='95' lon='0'/></rte></gpx>\n```", "line 5"},
    }));
    expect_in(failure_of([&file = bytes] { read(file); }), message);
}

TEST_CASE("A guess at a document is never silent") {
    expect_in(warnings_of(R"({"shapes": [{"left": 5, "points": [[0,0],[1,1]]}]})").at(0), "$.shapes[0].points");
    expect_in(warnings_of(R"([{"x": 0, "y": 0, "width": 5}, {"x": 1, "y": 1, "width": 5}])").at(0), "no known kind");
    expect_in(warnings_of("<html><svg><path d='M0 0L1 1' stroke='red'/></svg></html>").at(0), "<html>");
    CHECK(warnings_of(R"({"name": "a", "strokes": [[[0,0],[1,1]]]})").empty());
    CHECK(warnings_of("x,y,geometry\n1,2,POINT (1 2)\n3,4,POINT (3 4)\n").empty());
    expect_in(warnings_of("x,y\n0,0\n1,1\n\n2,2\n3,4\n").at(0), "line 4: a blank row starts a new stroke");
    expect_in(warnings_of("1+1j\n2+1j\n\n3+1j\n4+2j\n").at(0), "line 4: a new stroke");
    CHECK(warnings_of("0 0\n1 1\n\n2 2\n3 4\n").empty());
    CHECK(warnings_of("0,0\n\n1,1\n\n2,3\n\n").empty());
}

TEST_CASE("A number that overflows keeps its sign") {
    CHECK(parse_number("-1e999") == -infinity);
    CHECK(parse_number("+1e999") == infinity);
    CHECK(parse_number("-1e-999") == 0.0);
}

} // namespace

} // namespace epi::test
