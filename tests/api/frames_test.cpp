// Pictures in memory, and the life of a renderer.
#include "support.hpp"

#include <algorithm>

namespace epicycles::test {
namespace {

/// The tip of the unit circle on black. The origin is at pixel (40, 30), and one unit is 20 pixels.
Scene tip_on_black() {
    return unit_circle().set_size(80, 60).set_centre(0).set_span(3).set_layers({Layer::tip}).set_background({0, 0, 0});
}

int brightness_at(const Image& image, std::size_t x, std::size_t y) {
    const std::size_t first = 4 * (y * image.width + x);
    return std::max({image.rgba.at(first), image.rgba.at(first + 1), image.rgba.at(first + 2)});
}

} // namespace

TEST_CASE("a frame shows the tip where it is at that time, with y up") {
    Renderer renderer;
    const Image start = renderer.frame(tip_on_black().set_time(0.5), 0);
    REQUIRE((start.width == 80 && start.height == 60));
    REQUIRE(start.rgba.size() == 80 * 60 * 4);
    CHECK(brightness_at(start, 60, 30) > 50);
    CHECK(brightness_at(start, 40, 10) == 0);
    const Image later = renderer.frame(tip_on_black(), 0.25);
    CHECK(brightness_at(later, 60, 30) == 0);
    CHECK(brightness_at(later, 40, 10) > 50);
    CHECK(brightness_at(renderer.frame(tip_on_black().reset("center").set("joint", "2"), 0.25), 40, 30) > 50);
    CHECK_THROWS_AS(renderer.frame(tip_on_black(), NAN), UsageError);
}

TEST_CASE("a frame's alpha is not premultiplied") {
    const Image image = Renderer().frame(tip_on_black().set_background({255, 0, 0, 128}), 0);
    CHECK(image.rgba.at(0) >= 254);
    CHECK(image.rgba.at(1) == 0);
    CHECK(image.rgba.at(3) == 128);
}

TEST_CASE("a frame's size is known before it is drawn") {
    CHECK(Renderer::frame_size(unit_circle()).width == 1920);
    CHECK(Renderer::frame_size(unit_circle()).height == 1080);
    CHECK(Renderer::frame_size(tip_on_black()).height == 60);
}

TEST_CASE("a frame goes into the caller's buffer, and leaves the padding alone") {
    constexpr std::size_t row_bytes = 80 * 4;
    constexpr std::size_t stride = row_bytes + 7;
    constexpr std::uint8_t padding = 99;
    const Scene scene = tip_on_black();
    Renderer renderer;
    const Image image = renderer.frame(scene, 0.25);
    std::vector<std::uint8_t> expected(59 * stride + row_bytes, padding);
    for (std::size_t y = 0; y < 60; ++y) std::copy_n(&image.rgba[y * row_bytes], row_bytes, &expected[y * stride]);

    std::vector<std::uint8_t> buffer(expected.size(), padding);
    CHECK_THROWS_AS(renderer.frame_into(scene, 0, buffer.data(), buffer.size() - 1, stride), UsageError);
    CHECK_THROWS_AS(renderer.frame_into(scene, 0, buffer.data(), buffer.size(), row_bytes - 1), UsageError);
    CHECK_THROWS_AS(renderer.frame_into(scene, 0, buffer.data(), buffer.size(), SIZE_MAX / 59 + 1), UsageError);
    CHECK_THROWS_AS(renderer.frame_into(scene, 0, buffer.data(), 0, stride), UsageError);
    CHECK_THROWS_AS(renderer.frame_into(scene, 0, nullptr, buffer.size(), stride), UsageError);
    CHECK((buffer == std::vector<std::uint8_t>(expected.size(), padding)));
    renderer.frame_into(scene, 0.25, buffer.data(), buffer.size(), stride);
    CHECK((buffer == expected));
}

TEST_CASE("a renderer can be moved") {
    Renderer first;
    Renderer second = std::move(first);
    CHECK(second.terms(unit_circle()).size() == 1);
    // NOLINTNEXTLINE(bugprone-use-after-move,clang-analyzer-cplusplus.Move)
    CHECK_THROWS_AS(first.terms(unit_circle()), UsageError);
    first = std::move(second);
    CHECK(first.terms(unit_circle()).size() == 1);
}

TEST_CASE("an unknown device is named in the error") {
    Renderer renderer("no such device");
    CHECK(contains(message_of<UsageError>([&] { renderer.frame(tip_on_black(), 0); }), "no such device"));
}

} // namespace epicycles::test
