// Tests how an Offscreen turns pictures into frames, on a GPU and on a CPU device.

#include "render/finishers.hpp"
#include "render/offscreen.hpp"
#include "support/pixel_stages.hpp"

namespace epi::test {
namespace {

/// A see-through picture with two circles, which differs from one `index` to the next.
DisplayList finishing_picture(Size size, std::size_t index) {
    const ChainDraw chain{.series =
                              std::make_shared<const Series>(Series{{{{{0, {}, 0}, {1, {}, 0.3}, {3, {}, 0.4}}}}}),
                          .count = 3,
                          .time = 0.07 * static_cast<double>(index),
                          .style = {.circles = {Colour::hex(0xff4010), 5}, .links = {Colour::hex(0x2060ff), 3}}};
    const ViewTransform view{.scale = 1.0 * size.height, .size = size};
    return {.size = size, .viewports = {{.area = {.size = size}, .view = view, .chains = {chain}}}};
}

TEST_CASE("A GPU finishes frames as the twins do, and reads back only those") {
    // The larger size takes two runs of rows.
    const Size size = GENERATE(Size{70, 38}, Size{1502, 1410});
    const Finishing finishing =
        GENERATE(Finishing{.pictures = 3, .format = PixelFormat::yuv420p}, Finishing{.format = PixelFormat::nv12},
                 Finishing{.pictures = 2, .filler = Colour::hex(0x00ff00)});
    const Gpu gpu(discrete_options());
    Offscreen plain(*gpu, size);
    HostFinisher twins(finishing);
    std::optional<Frame> expected;
    for (std::size_t picture = 0; picture < finishing.pictures; ++picture)
        expected = twins.add(plain.render(finishing_picture(size, picture)).image, picture);

    Offscreen offscreen(*gpu, size);
    offscreen.set_finishing(finishing);
    const Traffic before = gpu->device()->traffic();
    for (std::size_t picture = 0; picture < finishing.pictures; ++picture)
        offscreen.submit(finishing_picture(size, picture));
    while (offscreen.in_flight() > 1) CHECK_FALSE(offscreen.receive().frame);
    const Frame frame = offscreen.receive().frame.value();
    CHECK(frame.format == finishing.format);
    CHECK(largest_byte_difference(frame.bytes, expected.value().bytes) == 0);
    // The chain may read back a few counters.
    CHECK((gpu->device()->traffic() - before).bytes_read == Approx(frame_bytes(size, finishing.format)).margin(1024));
}

TEST_CASE("A frame that is held keeps its bytes, even beyond its renderer") {
    constexpr Size size{70, 38};
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options()));
    auto offscreen = std::make_unique<Offscreen>(*gpu, size);
    offscreen->set_finishing({.format = PixelFormat::yuv420p});
    const Frame held = offscreen->render(finishing_picture(size, 0)).frame.value();
    const PixelBytes copy(held.bytes.begin(), held.bytes.end());
    for (std::size_t index = 1; index < 6; ++index)
        CHECK(largest_byte_difference(offscreen->render(finishing_picture(size, index)).frame.value().bytes, copy) > 0);
    offscreen.reset();
    CHECK(largest_byte_difference(held.bytes, copy) == 0);
}

TEST_CASE("A prepared recording on a GPU makes no frame later") {
    // Frames of this size are too large to share an allocation with anything else.
    constexpr Size size{2560, 1440};
    constexpr std::size_t frames_held = 2;
    const Gpu gpu(integrated_options());
    const DisplayList blank{.size = size, .viewports = {{.area = {.size = size}, .view = {.size = size}}}};
    Offscreen offscreen(*gpu, size);
    offscreen.prepare_recording(blank, frames_held);
    offscreen.submit(blank);
    const std::uint64_t before = gpu->device()->memory().allocated();
    std::vector<Frame> held;
    while (held.size() < frames_held) {
        held.push_back(offscreen.receive().frame.value());
        while (offscreen.in_flight() < Offscreen::most_in_flight) offscreen.submit(blank);
    }
    CHECK(gpu->device()->memory().allocated() < before + frame_bytes(size, PixelFormat::rgba));
}

} // namespace

} // namespace epi::test
