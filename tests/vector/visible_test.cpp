// Tests that a painting gives just the lines that a viewer of it would see.

#include "base/base64.hpp"
#include "export/frames/png.hpp"
#include "support/shapes.hpp"

#include <random>

namespace epi::test {
namespace {

std::string page(std::string_view body) {
    return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{}</svg>)", body);
}

/// With y down, as the file has it.
Drawing shown(std::string_view body) {
    Drawing drawing = read_drawing(page(body));
    drawing.transform(Affine::scaling(1, -1));
    return drawing;
}

TEST_CASE("An SVG gives the lines that a viewer shows") {
    const auto [body, lines] = GENERATE(table<std::string, std::string>({
        {R"(<path d="M10 10H50V50H10z"/><path d="M30 30H70V70H30z"/>)", "M10 10H50V30H70V70H30V50H10z"},
        {R"(<path d="M10 10H50V50H10zM30 30H70V70H30z"/>)", "M10 10H50V30H70V70H30V50H10z"},
        {R"(<path d="M10 10H50V50H10zM30 30H70V70H30z" fill-rule="evenodd"/>)", "M10 10H50V50H10zM30 30H70V70H30z"},
        {R"(<path d="M10 10H50V50H10zM10 10H50V50H10z"/>)", "M10 10H50V50H10z"},
        {R"(<path d="M10 10H50V50H10z"/><path d="M30 30H70V70H30z" fill="red"/>)",
         "M50 30V10H10V50H30M30 30H70V70H30z"},
        {R"(<path d="M10 10H50V50H10z"/><path d="M50 10H90V50H50z"/>)", "M10 10H90V50H10z"},
        {R"(<path d="M10 10H50V50H10z"/><path d="M50 10H90V50H50z" fill="red"/>)", "M10 10H90V50H10zM50 10V50"},
        {R"(<g fill="gold" stroke="red"><path d="M10 10H50V50H10z"/><path d="M50 10H90V50H50z"/></g>)",
         "M10 10H90V50H10zM50 10V50"},
        {R"(<rect width="100" height="100" fill="#fff"/><path d="M10 10H50V50H10z"/><circle cx="70" cy="70" r="9" fill="#fff"/>)",
         "M10 10H50V50H10z"},
        {R"(<path d="M0 30H90" stroke="red"/><path d="M10 10H50V50H10z"/>)", "M0 30H10M50 30H90M10 10H50V50H10z"},
        {R"(<path d="M0 30H90" stroke="red"/><path d="M10 10H50V50H10z" fill-opacity=".5"/>)",
         "M0 30H90M10 10H50V50H10z"},
        {R"(<path d="M0 20H90" stroke="red"/><g opacity=".5"><path d="M10 10H50V50H10z"/><path d="M30 30H70V70H30z"/></g>)",
         "M0 20H90M10 10H50V30H70V70H30V50H10z"},
        {R"(<path d="M0 30H90" stroke="red"/><path d="M40 0V90" stroke="blue"/>)", "M0 30H90M40 0V90"},
        {R"(<path d="M50 50H150V70H50z"/><circle cx="500" r="9"/>)", "M50 50H100V70H50z"},
        {R"x(<clipPath id="c"><path d="M10 10H50V50H10z"/></clipPath><rect width="100" height="100" clip-path="url(#c)"/>)x",
         "M10 10H50V50H10z"},
        {R"x(<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".5" height="1"/></clipPath>
            <g clip-path="url(#c)" stroke="red"><path d="M10 10H90M10 50H90"/></g>)x",
         "M10 10H50M10 50H50"},
        {R"x(<mask id="m"><rect width="99" height="99" fill="#fff"/><path d="M30 30H70V70H30z"/></mask>
            <path d="M10 10H50V50H10z" mask="url(#m)"/>)x",
         "M10 10H50V30H30V50H10z"},
        {R"(<svg x="10" y="10" width="40" height="40"><path d="M20 20H90V90H20z"/></svg>)", "M30 30H50V50H30z"},
        {R"x(<radialGradient id="g"><stop stop-color="red" stop-opacity=".5"/><stop offset="1" stop-opacity="0"/></radialGradient>
            <path d="M10 10H50V50H10z"/><circle cx="50" cy="50" r="20" fill="url(#g)"/>)x",
         "M10 10H50V50H10z"},
        {R"x(<filter id="f"><feGaussianBlur stdDeviation="4"/></filter><circle cx="50" cy="50" r="20" filter="url(#f)"/>
            <path d="M10 10H50V50H10z"/>)x",
         "M10 10H50V50H10z"},
        {R"(<path d="M10 10H50V40" fill="none" stroke="red" stroke-dasharray="25 10" stroke-dashoffset="5"/>)",
         "M10 10H30M40 10H50V25M50 35V40"},
        {R"x(<marker id="m" orient="auto" markerUnits="userSpaceOnUse" overflow="visible"><path d="M0-5L9 0 0 5z"/></marker>
            <path d="M20 10V50" stroke="red" marker-end="url(#m)"/>)x",
         "M20 10V50M15 50H25L20 59z"},
    }));
    INFO(body);
    expect_lines(shown(body), lines);
}

TEST_CASE("What survives is true arcs, which meet exactly") {
    const Drawing crescent =
        shown(R"(<rect width="100" height="100" fill="#fff"/><circle cx="45" cy="50" r="30" fill="navy"/>
                                      <circle cx="61" cy="47" r="27" fill="#fff"/>)");
    REQUIRE(crescent.strokes.size() == 1);
    const Stroke& outline = crescent.strokes[0];
    CHECK(outline.closed());
    CHECK(outline.colour == Colour::hex(0x000080));
    CHECK(outline.segment_count() < 16);
    for (std::size_t i = 0; i < outline.segment_count(); ++i)
        for (const double u : {0.0, 0.37, 1.0}) {
            const Point z = outline.segment(i).at(u);
            CHECK(std::min(std::abs(length(z - Point(45, 50)) - 30), std::abs(length(z - Point(61, 47)) - 27)) < 1e-11);
        }
}

TEST_CASE("Of any pile of discs, just the uncovered rims are left") {
    check_property([](Dice& dice) {
        const std::uint64_t seed = dice.word();
        std::mt19937_64 engine(seed);
        std::uniform_real_distribution<double> place(25, 75);
        std::vector<std::pair<Point, double>> discs(2 + seed % 12);
        std::string body;
        for (auto& [centre, radius] : discs) {
            centre = {place(engine), place(engine)};
            radius = place(engine) / 4;
            body += fmt::format(R"x(<circle cx="{}" cy="{}" r="{}" fill="rgb({},0,0)"/>)x", centre.real(),
                                centre.imag(), radius, 18 * std::ranges::count(body, '<'));
        }
        constexpr int steps = 1000;
        double uncovered = 0;
        for (auto disc = discs.begin(); disc != discs.end(); ++disc)
            for (int step = 0; step < steps; ++step) {
                const Point z = disc->first + std::polar(disc->second, tau * step / steps);
                if (std::none_of(disc + 1, discs.end(),
                                 [z](const auto& above) { return length(z - above.first) < above.second; }))
                    uncovered += tau * disc->second / steps;
            }
        ensure(std::abs(total_length(shown(body)) / uncovered - 1) < 0.02);
    });
}

TEST_CASE("What lies all off the page is drawn with a warning") {
    const std::string beyond = R"(<path d="M200 10H250V50z"/>)";
    expect_lines(shown(beyond), "M200 10H250V50z");
    expect_in(warnings_of(page(beyond)).at(0), "no line lies on the page");
}

TEST_CASE("Clips and masks and markers that use themselves come to an end") {
    expect_lines(
        shown(R"x(<clipPath id="c" clip-path="url(#c)"><rect width="30" height="30" clip-path="url(#c)"/></clipPath>
        <mask id="m"><rect width="99" height="99" fill="#fff" mask="url(#m)"/></mask>
        <marker id="k"><path d="M0 0h1" marker-end="url(#k)"/></marker>
        <path d="M10 10H50V50H10z" clip-path="url(#c)" mask="url(#m)" marker-end="url(#k)"/>)x"),
        "M10 10H30V30H10z");
}

TEST_CASE("Live text is set by its anchors, lists and paths") {
    const auto box = [](std::string_view attributes, std::string_view content) {
        return shown(fmt::format(
                         R"(<path id="p" d="M50 0V100"/><text font-family="DejaVu Sans" font-size="20" {}>{}</text>)",
                         attributes, content))
            .bounds();
    };
    const Box plain = box(R"(x="10" y="50")", "  HH\n ");
    CHECK(plain.high.imag() == Approx(50));
    CHECK(plain.height() == Approx(14.58).epsilon(0.01));
    CHECK(box(R"(x="50" y="50" text-anchor="middle")", "HH").centre().real() == Approx(50).margin(0.1));
    CHECK(box(R"(x="10 60" y="50")", "HH").high.real() > 70);
    CHECK(box(R"(x="10" y="50")", R"(H<tspan dy="-20">H</tspan>)").height() == Approx(plain.height() + 20));
    const Box turned = box("", R"(<textPath href="#p" startOffset="10%">HH</textPath>)");
    CHECK(turned.low.real() == Approx(50));
    CHECK(turned.low.imag() == Approx(plain.low.real()));
    CHECK(turned.height() == Approx(plain.width()));
}

TEST_CASE("Embedded pictures are drawn in their places") {
    expect_lines(shown(fmt::format(R"(<image x="50" width="50" height="50" href="data:image/svg+xml;base64,{}"/>)",
                                   to_base64(page(R"(<path d="M20 20H160V60H20z"/>)")))),
                 "M60 10H100V30H60z");
    Image image{{100, 100}, {}};
    for (int y = 0; y < 100; ++y)
        for (int x = 0; x < 100; ++x)
            image.bytes.insert(image.bytes.end(), 4, x >= 20 && x < 80 && y >= 20 && y < 60 ? 255 : 0);
    const Folder folder;
    write_png(folder / "a.png", image.view());
    const Drawing traced =
        shown(fmt::format(R"(<image x="50" width="50" height="50" href="data:image/png;base64,{}"/>)",
                          to_base64(read_file(folder / "a.png"))));
    expect_lines(traced, "M60 10H90V30H60z", 0.6);
}

} // namespace
} // namespace epi::test
