// Tests how exactly a picture is traced, from each format and with each method.

#include "curve/sampling.hpp"
#include "export/frames/png.hpp"
#include "support/jpeg.hpp"
#include "support/testing.hpp"
#include "tracing/tracing.hpp"

#include <webp/encode.h>

#include <algorithm>
#include <memory>

namespace epi::test {
namespace {

constexpr Size small{120, 80};

/// `inside` is the signed distance into the shape.
template <class Inside>
Image painted(Colour background, Colour ink, const Inside& inside) {
    Image image{small, {}};
    for (int y = 0; y < small.height; ++y)
        for (int x = 0; x < small.width; ++x) {
            const Colour colour = mix(background, ink, std::clamp(inside(Point(x + 0.5, y + 0.5)) + 0.5, 0.0, 1.0));
            image.bytes.insert(image.bytes.end(), {colour.red, colour.green, colour.blue, colour.alpha});
        }
    return image;
}

double in_disc_or_speck(Point z) {
    return std::max(25.3 - length(z - Point(40, 30)), 1.2 - length(z - Point(100, 60)));
}
Image black_disc() {
    return painted(Colour::hex(0xffffff), Colour::hex(0), in_disc_or_speck);
}

std::string as_png(const Image& image) {
    const Folder folder;
    write_png(folder / "a.png", image.view());
    return read_file(folder / "a.png");
}

std::string as_jpeg(const Image& image) {
    return jpeg_of(image, 95);
}

std::string as_webp(const Image& image) {
    std::uint8_t* data = nullptr;
    const std::size_t length =
        WebPEncodeLosslessRGBA(image.bytes.data(), small.width, small.height, 4 * small.width, &data);
    const std::unique_ptr<std::uint8_t, void (*)(void*)> owner(data, WebPFree);
    return {reinterpret_cast<const char*>(data), length};
}

void expect_circle(const Drawing& drawing, Point centre, double tolerance) {
    REQUIRE(drawing.strokes.size() == 1);
    CHECK(arc_length(drawing.strokes[0]) == Approx(tau * 25.3).epsilon(0.04));
    for (const Point z : drawing.strokes[0].points) REQUIRE(std::abs(length(z - centre) - 25.3) < tolerance);
}

TEST_CASE("A disc is traced to a fraction of a pixel from any kind of picture") {
    const auto [background, ink] = GENERATE(
        std::pair{Colour::hex(0xffffff), Colour::hex(0)}, std::pair{Colour::hex(0x101010), Colour::hex(0xe0e0ff)},
        std::pair{Colour::hex(0, 0), Colour::hex(0)}, std::pair{Colour::hex(0xffffff, 0), Colour::hex(0xffffff)},
        std::pair{Colour::hex(0xcc3333), Colour::hex(0x339933)});
    const Image image = painted(background, ink, in_disc_or_speck);
    expect_circle(read_drawing(as_png(image)), {40, -30}, 0.15);
    expect_circle(read_drawing(as_webp(image)), {40, -30}, 0.15);
    if (background.visible()) expect_circle(read_drawing(as_jpeg(image)), {40, -30}, 0.2);
    CHECK(read_drawing(as_png(image), {.trace = {.speck = 0}}).strokes.size() == 2);
}

TEST_CASE("EXIF turns a picture upright") {
    using namespace std::string_literals;
    const auto [orientation, centre] = GENERATE(std::pair{'\2', Point(-40, -30)}, std::pair{'\3', Point(-40, 30)},
                                                std::pair{'\6', Point(-30, -40)}, std::pair{'\x8', Point(30, 40)});
    const std::string exif = "\xFF\xE1\0\x22"
                             "Exif\0\0MM\0*\0\0\0\x8\0\1\x01\x12\0\3\0\0\0\1\0"s +
                             orientation + "\0\0\0\0\0\0"s;
    expect_circle(read_drawing(as_jpeg(black_disc()).insert(2, exif)), centre, 0.2);
}

TEST_CASE("Line art is traced along its middle and a photograph by its edges") {
    const Image ring = painted(Colour::hex(0xffffff), Colour::hex(0),
                               [](Point z) { return 2 - std::abs(25.3 - length(z - Point(40, 35))); });
    CHECK(read_drawing(as_png(ring), {.trace = {.method = Tracing::classic}}).strokes.size() == 2);
    expect_circle(read_drawing(as_png(ring)), {40, -35}, 1);
    expect_circle(read_drawing(as_png(ring), {.trace = {.method = Tracing::centreline}}), {40, -35}, 1);

    const Image shaded = painted(Colour::hex(0), Colour::hex(0xffffff), [](Point z) {
        return z.real() / 170 - 0.5 + (length(z - Point(60, 40)) < 25.3 ? 0.25 : 0);
    });
    expect_circle(read_drawing(as_png(shaded), {.trace = {.method = Tracing::edges}}), {60, -40}, 1);
}

TEST_CASE("Damaged and blank and enormous pictures are refused") {
    const auto refusal = [](const std::string& bytes) { return failure_of([&] { read(bytes); }); };
    for (const std::string& bytes : {as_png(black_disc()), as_jpeg(black_disc()), as_webp(black_disc())})
        expect_in(refusal(bytes.substr(0, bytes.size() * 2 / 3)), "cut off");
    expect_in(refusal(as_png(painted(Colour::hex(0), Colour::hex(0), in_disc_or_speck))), "no shape");
    std::string huge = as_jpeg(black_disc());
    huge.replace(huge.find("\xFF\xC0") + 5, 4, "\x7F\x7F\x7F\x7F");
    expect_in(refusal(huge), "100 megapixels");
}

} // namespace
} // namespace epi::test
