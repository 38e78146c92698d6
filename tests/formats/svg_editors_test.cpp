// Tests what drawing programs and PDF converters write: CSS, patterns, masks, blending and placed pictures.

#include "base/base64.hpp"
#include "export/frames/png.hpp"
#include "support/shapes.hpp"

namespace epi::test {
namespace {

std::string editor_page(std::string_view body) {
    return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{}</svg>)", body);
}

/// With y down, as the file has it.
Drawing lines_of_page(std::string_view body) {
    Drawing drawing = read_drawing(editor_page(body));
    drawing.transform(Affine::scaling(1, -1));
    return drawing;
}

/// Returns an <image> of 100 by 100 pixels that has one colour from 20 to 60 on both axes, and another around that.
std::string square_image(Colour inside, Colour outside, std::string_view attributes = "") {
    Image image{.size = {100, 100}};
    for (int y = 0; y < 100; ++y)
        for (int x = 0; x < 100; ++x) {
            const Colour colour = x >= 20 && x < 60 && y >= 20 && y < 60 ? inside : outside;
            image.bytes.insert(image.bytes.end(), {colour.red, colour.green, colour.blue, colour.alpha});
        }
    const Folder folder;
    write_png(folder / "a.png", image.view());
    return fmt::format(R"(<image width="100" height="100" {} href="data:image/png;base64,{}"/>)", attributes,
                       to_base64(read_file(folder / "a.png")));
}

constexpr const char* remove_colour_filter =
    R"(<filter id="alpha"><feColorMatrix values="0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 1 0"/></filter>)";

TEST_CASE("Every notation of CSS Color 4 gives its colour") {
    const auto [text, rgb] = GENERATE(table<std::string, std::uint32_t>({
        {"rgb(255 none 50%)", 0xff0080},
        {"hsl(0.5turn 100 25)", 0x008080},
        {"HWB(120deg 20% 40%)", 0x339933},
        {"lab(29.2345% 39.3825 20.0664)", 0x7d2329},
        {"lch(52.2345% 72.2 56.2)", 0xc65d06},
        {"oklab(40.101% 0.1147 0.0453)", 0x7d2329},
        {"oklch(0.628 0.2577 29.23)", 0xff0000},
        {"color(srgb 1 0.2 0)", 0xff3300},
        {"color(srgb-linear 0.2159 0 1)", 0x8000ff},
        {"color(display-p3 0.4584 0.9853 0.2983)", 0x00ff00},
        {"color(a98-rgb 0.8586 0 0)", 0xff0000},
        {"color(prophoto-rgb 0.7022 0.2757 0.1035)", 0xff0000},
        {"color(rec2020 0.792 0.231 0.0738)", 0xff0000},
        {"color(xyz 0.9505 1 1.089)", 0xffffff},
        {"color(xyz-d50 0.4361 0.2225 0.0139)", 0xff0000},
        {"light-dark(rgb(1, 2, 3), #fff)", 0x010203},
        {"color-mix(in srgb, red 20%, blue)", 0x3300cc},
        {"device-cmyk(0 1 1 0.2)", 0xcc0000},
        {"Canvas", 0xffffff},
    }));
    CHECK(to_css(parse_colour(text).value_or(Colour{})) == to_css(Colour::hex(rgb)));
}

TEST_CASE("A colour has its alpha, and other text is no colour") {
    CHECK(parse_colour("oklch(0 0 0 / 20%)") == Colour::hex(0, 51));
    CHECK(parse_colour("color-mix(in srgb, 20% red, transparent)") == Colour::hex(0xff0000, 51));
    for (const char* text : {"color(cmyk 1 1 1)", "lab(1 2)", "light-dark(red)", "light-dark(red, reed)", "rgb()",
                             "rgb(1 2 3) x", "hsl(1px 2 3)", "currentColor", "rgb(nan 0 0)"})
        CHECK(!parse_colour(text));
}

TEST_CASE("The cascade drops what it cannot parse, and follows every selector") {
    // In each of these, the style sheet or the attributes must make the rectangle red.
    const auto [sheet, attributes] = GENERATE(table<std::string, std::string>({
        {"", R"x(fill="blue" style="fill:red;fill:colour(1)")x"},
        {"", R"x(fill="red" style="fill:;fill:undefined;opacity:x;visibility:no")x"},
        {"g{fill:red}", R"(fill="null")"},
        {"rect{fill:red}#r{fill:bad!important}", ""},
        {"", R"x(style="fill:light-dark(red, var(--dark, #121212))")x"},
        {"svg{color-scheme:dark}", R"x(fill="light-dark(blue, red)")x"},
        {":root{--R:255;--r:0;--c:rgb(var(--R) var(--r) 0)}", R"x(fill="var(--c)")x"},
        {"g{fill:red;--a:var(--a)}", R"x(fill="blue" style="fill:var(--a)")x"},
        {"g{color:red}", R"x(color="currentColor" fill="light-dark(currentColor, blue)")x"},
        {"g{fill:red}rect{fill:unset}", R"(fill="blue")"},
        {"", R"x(fill="#f00 icc-color(FOGRA, 0, 1, 1, 0)")x"},
        {"rect{background:url(data:a;fill:blue);fill:red;content:';fill:blue}'}", ""},
        {"svg{--c:red}stop{stop-color:var(--c)}", R"x(fill="url(#fade)")x"},
        {"@media screen{rect{fill:red}}@media (prefers-color-scheme:dark){rect{fill:blue}}", ""},
        {"@supports (fill:oklch(0 0 0)){@layer a{rect{fill:red}}}@supports (fill:x(0)){rect{fill:blue}}", ""},
        {".a>g rect{fill:red}", ""},
        {"rect{fill:red}.a>g>rect,.a>rect,path+desc+rect,rect:hover{fill:blue}", ""},
        {"desc~rect{fill:red}", ""},
        {"g>desc+path+rect:last-child:nth-child(2n+1):first-of-type{fill:red}", ""},
        {"rect:not(.b,[id^=x]):is(#r){fill:red}rect:where(#r){fill:blue}", ""},
    }));
    const std::string body = fmt::format(R"(<style>{}</style><linearGradient id="fade"><stop/></linearGradient>
        <g class="a"><g><g><desc/><path/><rect id="r" width="9" height="9" {}/></g></g></g>)",
                                         sheet, attributes);
    INFO(body);
    CHECK(to_css(lines_of_page(body).strokes.at(0).colour) == "#ff0000");
}

TEST_CASE("A selector that cannot match ends quickly among many ancestors") {
    std::string selector = "a";
    std::string body = R"(<rect width="9" height="9"/>)";
    for (int i = 0; i < 15; ++i) selector += " g>g";
    for (int i = 0; i < 100; ++i) body = fmt::format("<g>{}</g>", body);
    expect_lines(lines_of_page(fmt::format("<style>{} rect{{fill:none}}</style>{}", selector, body)), "M0 0H9V9H0z");
}

TEST_CASE("Patterns and masks and blend modes give the lines that a viewer shows") {
    const auto [body, lines] = GENERATE(table<std::string, std::string>({
        {R"x(<pattern id="p" patternUnits="userSpaceOnUse" width="20" height="20"><path d="M5 5h9v9H5z"/></pattern>
            <path d="M20 20H50V40H20z" fill="url(#p)"/>)x",
         "M25 25h9v9h-9zM45 25h5v9h-5z"},
        {R"x(<pattern id="q" patternUnits="userSpaceOnUse" width="2" height="1"><path d="M0-1H1V2H0z"/></pattern>
            <pattern id="p" href="#q" patternTransform="scale(10)"/><path d="M15 15H55V45H15z" fill="url(#p)"/>)x",
         "M20 15H30V45H20zM40 15H50V45H40z"},
        {R"x(<pattern id="p" width=".5" height="1" viewBox="0 0 4 4"><path d="M1 1H3V3H1z"/></pattern>
            <path d="M10 10H90V50H10z" fill="url(#p)"/>)x",
         "M20 20H40V40H20zM60 20H80V40H60z"},
        {R"x(<pattern id="p" patternUnits="userSpaceOnUse" width="40" height="99"><path d="M0 0H20V99H0z"/></pattern>
            <path d="M10 50H70" stroke="url(#p)" stroke-width="10"/>)x",
         "M10 45H20V55H10zM40 45H60V55H40z"},
        {R"x(<pattern id="p" width="1" height="1"><path d="M0 0H9V9z" fill="url(#p)" stroke="red"/></pattern>
            <path d="M10 10H90V50H10z" fill="url(#p)"/>)x",
         "M10 10H19V19z"},
        {R"x(<mask id="m" width=".6"><path d="M0 0H99V99H0z" fill="#fff"/></mask><path d="M10 10H50V50H10z" mask="url(#m)"/>)x",
         "M10 10H30V50H10z"},
        {R"x(<mask id="m" maskUnits="userSpaceOnUse" y="30"><path d="M0 0H99V99H0z" fill="#fff"/></mask>
            <path d="M10 10H50V50H10z" mask="url(#m)"/>)x",
         "M10 30H50V50H10z"},
        {std::string(remove_colour_filter) + R"x(<mask id="m"><path d="M0 0H30V99H0z" filter="url(#alpha)"/></mask>
            <path d="M10 10H50V50H10z" mask="url(#m)"/>)x",
         "M10 10H30V50H10z"},
        {R"x(<filter id="f"><feColorMatrix values="0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 -1 1"/></filter>
            <mask id="m"><g filter="url(#f)"><path d="M0 0H99V99H0z" fill="none"/><path d="M0 0H30V99H0z"/></g></mask>
            <path d="M10 10H50V50H10z" mask="url(#m)"/>)x",
         "M30 10H50V50H30z"},
        {R"(<path d="M0 30H90" stroke="red"/><path d="M10 10H50V50H10z" fill="#ff0" comp-op="multiply"/>)",
         "M0 30H90M10 10H50V50H10z"},
        {R"(<rect width="100" height="100" fill="#fff"/><path d="M10 10H50V50H10z"/>
            <path d="M30 30H70V70H30z" fill="red" style="comp-op:screen"/>)",
         "M10 10H50V50H10zM30 50V30H50"},
        {R"(<path d="M10 10H50V50H10z" fill="red"/><path d="M20 20H30V30H20z" fill="#fff" style="mix-blend-mode:multiply"/>)",
         "M10 10H50V50H10z"},
        {R"x(<filter id="f"><feBlend mode="darken" in2="BackgroundImage"/></filter>
            <path d="M0 30H90" stroke="red"/><path d="M10 10H50V50H10z" fill="#ff0" filter="url(#f)"/>)x",
         "M0 30H90M10 10H50V50H10z"},
        {R"x(<defs><path id="old" d="M0 30H90" stroke="red"/><path id="new" d="M10 10H50V50H10z" fill="#ff0"/>
            <filter id="f"><feImage href="#new" result="s"/><feImage href="#old" result="d"/><feBlend in="s" in2="d" mode="multiply"/></filter>
            <g id="inside" filter="url(#f)"><rect width="99" height="99"/></g><g id="outside"/>
            <filter id="sum"><feImage href="#inside" result="s"/><feImage href="#outside" result="d"/>
            <feComposite in="s" in2="d" operator="arithmetic" k2="1" k3="1"/></filter></defs>
            <g filter="url(#sum)"><rect width="99" height="99"/></g>)x",
         "M0 30H90M10 10H50V50H10z"},
    }));
    INFO(body);
    expect_lines(lines_of_page(body), lines, 0.1);
    CHECK(warnings_of(editor_page(body)).empty());
}

TEST_CASE("A picture is placed by a pattern, and takes its alpha from a mask") {
    const Colour red = Colour::hex(0xd02020);
    const Colour white = Colour::hex(0xffffff);
    const Colour black = Colour::hex(0);
    const auto expect_page = [](const std::string& body, std::string_view lines) {
        constexpr double one_pixel = 1; // Tracing rounds the corners.
        expect_lines(lines_of_page(body), lines, one_pixel);
    };
    const auto placed = [](const std::string& image, std::string_view box) {
        return fmt::format(
            R"x(<rect {} fill="url(#p)"/><pattern id="p" patternContentUnits="objectBoundingBox" width="1"
            height="1"><use href="#i" transform="scale(.01)"/></pattern><defs>{}</defs>)x",
            box, image);
    };
    expect_page(placed(square_image(red, {}, "id='i'"), "x='50' width='50' height='50'"), "M60 10H80V30H60z");
    expect_page(placed(square_image(red, white, "id='i'"), "width='100' height='100'"), "M20 20H60V60H20z");

    const auto masked = [](const std::string& mask, const std::string& content) {
        return fmt::format(R"x({}<filter id="luma"><feColorMatrix type="luminanceToAlpha"/></filter>
            <mask id="m"><g filter="url(#alpha)">{}</g></mask><g mask="url(#m)">{}</g>)x",
                           remove_colour_filter, mask, content);
    };
    const std::string grey_mask = square_image(white, black, "filter='url(#luma)'");
    for (const Colour hidden : {red, black, white})
        expect_page(masked(grey_mask, square_image(red, hidden)), "M20 20H60V60H20z");
    expect_page(masked(square_image(black, {}), "<circle cx='50' cy='50' r='49'/>"), "M20 20H60V60H20z");
    // The opaque part of the picture hides the line under it.
    expect_page("<path d='M0 40H90' stroke='blue'/>" + masked(grey_mask, square_image(red, black)),
                "M20 20H60V60H20zM0 40H20M60 40H90");
}

TEST_CASE("What an SVG has and is not drawn is named") {
    const auto [body, name] = GENERATE(table<std::string, std::string>({
        {R"x(<circle r="5" fill="rgb(from red r g b)"/>)x", "a value of 'fill'"},
        {R"x(<meshgradient id="m"/><circle r="5" fill="url(#m)"/>)x", "<meshgradient>"},
        {R"x(<circle r="5" fill="url(other.svg#m)"/>)x", "a pattern that is not in this file"},
        {R"x(<circle r="5" style="mask-image:linear-gradient(red,blue)"/>)x", "the cut of a mask"},
        {R"x(<circle r="5" filter="drop-shadow(1px 1px)"/>)x", "the effect of a filter"},
        {R"x(<circle r="5" filter="blur(4px)"/>)x", "a blurred shape"},
        {R"x(<circle r="5"><animate attributeName="r" to="9"/></circle>)x", "animation"},
        {R"x(<pattern id="p" width=".001" height=".001"><circle r="1"/></pattern><circle r="5" fill="url(#p)"/>)x",
         "repeats too often"},
    }));
    expect_in(warnings_of(editor_page(body + R"(<path d="M10 10H50V50z"/>)")).at(0), name);
}

TEST_CASE("A PDF may blend, and may have bytes before its header", "[posix]") {
    constexpr std::string_view content = "20 20 20 10 re S /G gs 1 1 0 rg 10 10 40 30 re f";
    const std::string pdf = fmt::format(
        "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
        "2 0 obj<</Type/Pages/Count 1/Kids[3 0 R]/MediaBox[0 0 75 75]>>endobj\n"
        "3 0 obj<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</ExtGState<</G<</BM/Multiply>>>>>>>>endobj\n"
        "4 0 obj<</Length {}>>stream\n{}\nendstream endobj\ntrailer<</Root 1 0 R>>\n%%EOF\n",
        content.size(), content);
    for (const std::string& before : {std::string(), std::string("<br />Notice: late\r\n"), std::string(3000, '\0')}) {
        const Drawing drawing = read_drawing(before + pdf);
        CHECK(total_length(drawing) / drawing.bounds().width() == Approx((60 + 140) / 40.0).epsilon(0.01));
    }
    expect_lines(lines_of_page("<desc>%PDF-1.4 endobj</desc><path d='M0 0H9V9z'/>"), "M0 0H9V9z");
}

} // namespace

} // namespace epi::test
