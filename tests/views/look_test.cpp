// Tests the look of the layers in finished pictures: ink, arrowheads, hues and the fill.

#include "export/frames/png.hpp"
#include "storage/scene_file.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <set>

namespace epi::test {
namespace {

/// A pixel of the picture is one unit of the page.
constexpr Size page_size{200, 200};
constexpr std::string_view on_page = "size=200x200 center=100,-100 span=200 background=black ";

Scene scene_on_page(const std::string& bytes, std::string_view settings) {
    return scene_of_file(bytes, std::string(on_page).append(settings));
}
Scene scene_of_svg(std::string_view content, std::string_view settings) {
    return scene_on_page(
        fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 200">{}</svg>)", content), settings);
}
Image picture_of(const Gpu& gpu, Scene scene) {
    scene.size = page_size;
    return still_of(*gpu, scene);
}
void expect_pixel(const Image& image, int x, int y, std::uint32_t rgb) {
    const Colour found = pixel_of(image, x, y);
    const Colour wanted = Colour::hex(rgb);
    CAPTURE(x, y, to_css(found), to_css(wanted));
    CHECK(std::max({std::abs(found.red - wanted.red), std::abs(found.green - wanted.green),
                    std::abs(found.blue - wanted.blue)}) < 6);
}
int lit_in_column(const Image& image, int x) {
    int lit = 0;
    for (int y = 0; y < image.size.height; ++y) lit += pixel_of(image, x, y).red > 150 ? 1 : 0;
    return lit;
}

TEST_CASE("Later ink lies over earlier ink, and over the chain") {
    const Gpu gpu;
    const Image cross =
        picture_of(gpu, scene_of_svg(R"(<path d="M20 100H180" stroke="red"/><path d="M100 20V180" stroke="lime"/>)",
                                     "keep-order=true time=1 fade=0 layers=trail line-width=10"));
    CHECK(pixel_of(cross, 100, 100) == pixel_of(cross, 100, 60));
    CHECK(pixel_of(cross, 100, 100) != pixel_of(cross, 60, 100));
    const Image ring = picture_of(
        gpu, scene_of(Series{{{{{0, {}, {100, -100}}, {1, {}, 60}}}}},
                      std::string(on_page) +
                          "time=0.5 fade=0 layers=circles,trail line-width=6 circles-colour=lime trail-colour=red"));
    expect_pixel(ring, 100, 40, 0xff0000);
    expect_pixel(ring, 100, 160, 0x00ff00);
}

TEST_CASE("Fresh ink is wider and glows, unless one width is asked for") {
    const Gpu gpu;
    const auto line = [&](const std::string& settings) {
        return picture_of(gpu, scene_of_svg(R"(<path d="M10 100H190" stroke="#000"/>)",
                                            "close=retrace time=0.48 trail=0.48 fade=0 " + settings));
    };
    const Image fresh = line("layers=trail,glow trail-width=6 glow-width=8");
    CHECK(lit_in_column(fresh, 178) > lit_in_column(fresh, 30) + 3);
    CHECK(pixel_of(fresh, 178, 108).red > 5);
    CHECK(pixel_of(fresh, 30, 108).red == 0);
    const Image even = line("layers=trail line-width=6");
    CHECK(lit_in_column(even, 178) == lit_in_column(even, 30));
}

TEST_CASE("A link has a head, unless that would be a speck") {
    const Gpu gpu;
    const auto heads = [&](double radius) {
        return picture_of(
            gpu, scene_of(Series{{{{{0, {}, {50, -100}}, {1, {}, radius}}}}}, std::string(on_page) + "layers=arrows"));
    };
    const Image arrow = heads(100);
    CHECK(lit_in_column(arrow, 141) > lit_in_column(arrow, 148));
    CHECK(lit_in_column(arrow, 148) > 0);
    CHECK(lit_in_column(arrow, 100) == 0);
    const Image speck = heads(12);
    CHECK(std::set(speck.bytes.begin(), speck.bytes.end()).size() == 2);
}

TEST_CASE("A dive has many hues, but for the plain style of version 1 scenes") {
    const Gpu gpu;
    const auto reddish = [&](Scene scene) {
        scene.terms = Count(20000);
        scene.camera = {.zoom = 100, .follow = true};
        scene.motion.time = 0.37;
        scene.look.layers = Layers().set(index_of(Layer::circles));
        const Image image = picture_of(gpu, scene);
        int count = 0;
        for (std::size_t at = 0; at < image.bytes.size(); at += 4)
            count += image.bytes[at] > image.bytes[at + 2] + 8 ? 1 : 0;
        return count;
    };
    CHECK(reddish(scene_of("preset:butterfly")) > 200);
    CHECK(reddish(read_scene(
              R"({"format": "epicycles-scene", "version": 1, "source": {"kind": "preset", "name": "butterfly"}})")) ==
          0);
}

TEST_CASE("The fill is the file's own picture") {
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options()));
    const Image image = picture_of(gpu, scene_of_svg(R"svg(
        <clipPath id="c"><rect x="110" width="40" height="200"/></clipPath>
        <linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
        <path d="M10 10h80v80h-80zM40 40h20v20h-20z" fill-rule="evenodd" fill="#e07020"/>
        <rect x="110" y="10" width="80" height="80" fill="lime" clip-path="url(#c)"/>
        <rect x="10" y="110" width="81" height="30" fill="url(#g)"/>
        <path d="M20 170H80" stroke="white" stroke-width="20"/>
        <g opacity="0.5"><rect x="110" y="110" width="60" height="60" fill="red"/><rect x="130" y="130" width="60" height="60" fill="lime"/></g>)svg",
                                                     "time=1 layers=fill"));
    expect_pixel(image, 20, 20, 0xe07020);
    expect_pixel(image, 50, 50, 0);
    expect_pixel(image, 140, 50, 0x00ff00);
    expect_pixel(image, 160, 50, 0);
    expect_pixel(image, 50, 120, 0x800080);
    expect_pixel(image, 21, 161, 0xffffff);
    expect_pixel(image, 18, 170, 0);
    expect_pixel(image, 150, 150, 0x008000);
}

TEST_CASE("A shape is filled once it is drawn, and a reveal leaves only the picture") {
    const Gpu gpu;
    const auto at = [&](const std::string& settings) {
        return picture_of(
            gpu, scene_of_svg(
                     R"(<circle cx="50" cy="100" r="40" fill="red"/><circle cx="150" cy="100" r="40" fill="lime"/>)",
                     "keep-order=true " + settings));
    };
    expect_pixel(at("layers=fill time=0.3"), 50, 100, 0);
    const Image half = at("layers=fill time=0.7");
    expect_pixel(half, 50, 100, 0xff0000);
    expect_pixel(half, 150, 100, 0);
    CHECK(at("ending=reveal time=1.2").bytes == at("layers=fill time=1").bytes);
    expect_pixel(at("layers=fill time=1 fill-colour=blue"), 50, 100, 0x0000ff);
    expect_pixel(at("layers=fill time=1 rotate=180 move=200,-200"), 50, 100, 0x00ff00);
}

TEST_CASE("A bitmap fills with its pixels, a black drawing with ink, and a bare curve with a wash") {
    const Gpu gpu;
    Image flag{page_size};
    for (std::size_t at = 0; at < page_size.area(); ++at) {
        const bool inside = at % 200 > 40 && at % 200 < 160 && at / 200 > 20 && at / 200 < 100;
        flag.bytes.insert(flag.bytes.end(), {255, static_cast<std::uint8_t>(inside ? 0 : 255), 255, 255});
    }
    const Image traced = picture_of(gpu, scene_on_page(encode_png(flag.view()), "layers=fill time=1"));
    expect_pixel(traced, 100, 50, 0xff00ff);
    expect_pixel(traced, 100, 150, 0xffffff);
    expect_pixel(
        picture_of(gpu, scene_of_svg(R"(<circle cx="100" cy="100" r="50"/>)", "layers=fill time=1 trail-colour=red")),
        100, 100, 0xff0000);
    expect_pixel(picture_of(gpu, scene_of("preset:ellipse", "background=black layers=fill time=1 trail-colour=red")),
                 100, 100, 0x4c0000);
}

} // namespace
} // namespace epi::test
