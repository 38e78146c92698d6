// Tests the drawing of line sets that are long enough to be splatted, or too long for one binding.

#include "render/offscreen.hpp"
#include "support/testing.hpp"

#include <memory>

namespace epi::test {
namespace {

constexpr Size strip_size{200, 20};

/// A trail of `count` lines along the x axis, each one pixel long, of which those around `middle` are in view.
DisplayList straight_trail(std::uint32_t count, std::uint32_t middle) {
    LineSet set{.longest_duration = 1.0 / count, .longest = 1};
    set.lines.reserve(count);
    for (std::uint32_t index = 0; index < count; ++index) {
        const float x = static_cast<float>(index) - static_cast<float>(middle);
        set.lines.push_back({.from = {x, 0},
                             .to = {x + 1, 0},
                             .begin = to_words(to_turn(1.0 * index / count)),
                             .duration = static_cast<float>(set.longest_duration),
                             .previous = index == 0 ? 0 : -1});
    }
    const LineDraw draw{.set = std::make_shared<const LineSet>(std::move(set)),
                        .ink = {.colour = Colour::hex(0xffffff), .width = 4},
                        .trail = TrailWindow{.time = (middle + 50.0) / count, .length = 100.0 / count},
                        .pass = Pass::ink};
    return {.size = strip_size,
            .background = Colour::hex(0),
            .viewports = {{.area = {.size = strip_size}, .view = {.size = strip_size}, .lines = {draw}}}};
}

TEST_CASE("A trail of over 2^22 lines is drawn without a gap, by the device and by the host") {
    constexpr std::uint32_t middle = 1U << 22U;
    const bool poses_as_gpu = GENERATE(false, true);
    const Gpu gpu(poses_as_gpu ? discrete_options() : EngineOptions{});
    Offscreen offscreen(*gpu, strip_size);
    const RenderedFrame frame = offscreen.render(straight_trail(middle + 1000, middle));
    if (poses_as_gpu) CHECK(frame.work.splatted == 0);
    const auto red_at = [&](std::size_t x) { return frame.image.bytes[4 * (std::size_t{10} * strip_size.width + x)]; };
    for (std::size_t x = 51; x < 149; ++x) CHECK(red_at(x) > 250);
    CHECK(red_at(45) == 0);
    CHECK(red_at(155) == 0);
}

} // namespace
} // namespace epi::test
