// Tests the SVG reader: path data, shapes, styles, references and broken files.

#include "curve/sampling.hpp"
#include "formats/svg/path_data.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

std::string svg(const std::string& body, const std::string& attributes = R"(width="200" height="100")") {
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" {}>{}</svg>)", attributes,
        body);
}

/// The box is as the file has it, with y down.
void expect_box(const std::string& text, Point low, Point high, std::size_t strokes = 1) {
    INFO(text);
    const Drawing drawing = read_drawing(text, {.hidden = Hidden::keep});
    CHECK(drawing.strokes.size() == strokes);
    const Box box = drawing.bounds();
    CHECK(length(Point(box.low.real(), -box.high.imag()) - low) +
              length(Point(box.high.real(), -box.low.imag()) - high) <
          0.05);
}

std::string refusal(const std::string& text) {
    return failure_of([&] { read(text); });
}

constexpr const char* unit = R"(<rect id="r" class="a b" width="10" height="10"/>)";

TEST_CASE("Every path command is drawn") {
    expect_box("M1 2h3v4H1z", {1, 2}, {4, 6});
    expect_box("m1-1.5.5.5 1e1,0", {1, -1.5}, {11.5, -1});
    expect_box("M0 0C0 4 4 4 4 0s4-4 4 0", {0, -3}, {8, 3});
    expect_box("M0 0Q2 4 4 0t4 0", {0, -2}, {8, 2});
    expect_box("M0 0a5 5 0 0110 0", {0, -5}, {10, 0});
    expect_box("M0 0A1 2 0 0 0 10 0", {0, 0}, {10, 10});
    expect_box("M0 0h1zl0 5", {0, 0}, {1, 5}, 2);
    expect_in(refusal("M0 0 L1 1\nL2"), "line 2: the path data ends");
}

TEST_CASE("Relative and absolute and minified path data agree") {
    check_property([](Dice& dice) {
        std::string absolute = "M0 0";
        std::string relative = "m0,0c";
        Point here;
        for (int segment = dice.between(1, 12); segment > 0; --segment) {
            absolute += " C";
            Point offset;
            for (int point = 0; point < 3; ++point) {
                offset = Point(dice.between(-99, 99) + 0.5, dice.between(-99, 99)) / 4.0;
                absolute += fmt::format(" {:e} {}", (here + offset).real(), (here + offset).imag());
                relative += fmt::format("{:+}{:+}", offset.real(), offset.imag());
            }
            here += offset;
        }
        const Stroke first = parse_path_data(absolute).strokes.at(0);
        const Stroke second = parse_path_data(relative).strokes.at(0);
        ensure(first.points.back() == here);
        ensure(first.flattened(0.1) == second.flattened(0.1));
    });
}

TEST_CASE("Basic shapes and units and transforms are placed") {
    expect_box(svg(R"(<rect x="10%" y="1in" width="25.4mm" height="12pt" rx="3"/>)"), {20, 96}, {116, 112});
    expect_box(svg(R"x(<circle r="5" transform="translate(10) scale(2,1)"/>)x"), {0, -5}, {20, 5});
    expect_box(svg(R"x(<g transform="rotate(90 1 1)"><ellipse rx="4" ry="2"/></g>)x"), {0, -4}, {4, 4});
    expect_box(svg(R"x(<polygon points="0,0 4,0 0,4" transform="skewX(45)"/><line x2="9" stroke="red"/>)x"), {0, 0},
               {9, 4}, 2);
    expect_box(svg(unit, R"(width="200" height="100" viewBox="0 0 50 50")"), {50, 0}, {70, 20});
    expect_box(svg(R"(<svg x="5" width="40" height="20" viewBox="0 0 20 20" preserveAspectRatio="none">)" +
                   std::string(unit) + "</svg>"),
               {5, 0}, {25, 10});
}

TEST_CASE("Uses and symbols and switches and entities are followed") {
    expect_box(svg(fmt::format(R"(<use xlink:href="#r" x="30"/><defs>{}</defs>)", unit)), {30, 0}, {40, 10});
    expect_box(svg(fmt::format(
                   R"(<symbol id="s" viewBox="0 0 10 10">{}</symbol><use href="#s" width="30" height="30"/>)", unit)),
               {0, 0}, {30, 30});
    expect_box(svg(fmt::format(R"(<switch><circle r="99" requiredExtensions="x"/>{}<circle r="99"/></switch>)", unit)),
               {0, 0}, {10, 10});
    expect_box(R"(<!DOCTYPE svg [<!ENTITY w "7"><!ENTITY shape "<rect width='&w;' height='3'/>">]>)" + svg("&shape;"),
               {0, 0}, {7, 3});
}

TEST_CASE("Only what shows is drawn") {
    const std::string hidden =
        GENERATE(R"(<circle r="50" display="none"/>)", R"(<g style="visibility:hidden"><circle r="50"/></g>)",
                 R"(<circle r="50" fill="none"/>)",
                 R"(<style>g > .x { fill: none } circle { fill: red }</style><g><circle class="x" r="50"/></g>)",
                 R"(<style>#c{display:none!important}</style><circle id="c" r="50" style="display:inline"/>)",
                 R"(<clipPath><circle r="50"/></clipPath>)", R"(<rect width="100%" height="100%" fill="white"/>)",
                 R"(<path d="M0 0H200V100H0z"/>)");
    expect_box(svg(hidden + unit), {0, 0}, {10, 10});
}

TEST_CASE("Strokes keep their colours and these are made legible") {
    const auto colour = [](const std::string& body) { return read_drawing(svg(body + unit)).strokes[0].colour; };
    CHECK(colour("<style>.b{stroke:rgb(0,0,128)}</style>") == Colour::hex(0x000080));
    CHECK(
        colour(
            R"x(<style>rect{fill:url(#g)}</style><linearGradient id="g"><stop stop-color="gold"/></linearGradient>)x") ==
        Colour::hex(0xffd700));
    CHECK(legible(Colour::hex(0x000080), Colour::hex(0), {}).luma() > 0.4);
    CHECK(legible(Colour::hex(0xffff80), Colour::hex(0xffffff), {}).luma() < 0.6);
}

TEST_CASE("One warning names what was left out") {
    const auto warnings =
        warnings_of(svg(unit + std::string("\n<flowRoot>hi</flowRoot>\n<image href='a.png'/><image href='b.png'/>")));
    REQUIRE(warnings.size() == 1);
    expect_in(warnings[0], "a picture that is not in this file (line 3)");
    expect_in(warnings[0], "flowed text");
    expect_in(failure_of([] { read(svg("<text>hi</text>"), {.hidden = Hidden::keep}); }), "only live text");
}

TEST_CASE("Nothing that a file refers to is opened") {
    const Folder folder;
    write_file(folder / "shape.xml", R"(<circle r="50"/>)");
    write_file(folder / "shape.dtd", R"(<!ATTLIST rect x CDATA "50">)");
    expect_box(
        fmt::format(
            R"(<!DOCTYPE svg SYSTEM "{0}/shape.dtd" [<!ENTITY e SYSTEM "{0}/shape.xml"><!ENTITY % p SYSTEM "{0}/shape.dtd">%p;]>)",
            folder.path().string()) +
            svg(unit + std::string("&e;")),
        {0, 0}, {10, 10});
}

TEST_CASE("Broken and endless SVG is refused with its line") {
    expect_in(refusal("<svg>\n<path d='M0 0"), "line 2: the XML is broken");
    expect_in(refusal(svg("\n\n<g id='a'><use href='#a'/></g>")), "line 3: a <use> refers to itself");
    expect_in(refusal(svg("<circle r='nan'/>")), "not finite");
    expect_in(refusal(svg("<path d='M0 0L1e999 1'/>")),
              "line 1: <path>: the path data has a number that is not finite");
    expect_in(warnings_of(svg("<path d='M0 0H9V9L limit'/>")).at(0), "the rest of a path");
    std::string deep;
    std::string doubling = "<defs><g id='g0'/>";
    std::string entities = "<!DOCTYPE svg [<!ENTITY e0 'xxxxxxxx'>";
    for (int level = 1; level < 300; ++level) deep = fmt::format("<g>{}</g>", deep);
    for (int level = 1; level < 40; ++level) {
        doubling += fmt::format("<g id='g{0}'><use href='#g{1}'/><use href='#g{1}'/></g>", level, level - 1);
        entities += fmt::format("<!ENTITY e{0} '&e{1};&e{1};'>", level, level - 1);
    }
    expect_in(refusal(svg(deep)), "256 levels");
    expect_in(refusal(svg(doubling + "</defs><use href='#g39'/>")), "1,000,000 elements");
    expect_in(refusal(entities + "]>" + svg("&e39;")), "expands beyond the limit");
}

TEST_CASE("Compressed and UTF-16 SVG reads the same") {
    const Folder folder;
    write_file(folder / "a.svg", "<?xml version='1.0' encoding='UTF-8'?>" + svg(unit));
    expect_box(output_of(folder, "gzip <a.svg"), {0, 0}, {10, 10});
    expect_box(output_of(folder, "iconv -t UTF-16 a.svg"), {0, 0}, {10, 10});
    expect_in(refusal(output_of(folder, "gzip <a.svg >z; head -c 60 z")), "cut off");
}

} // namespace
} // namespace epi::test
