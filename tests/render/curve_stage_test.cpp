// Tests the pictures of curves that the device cuts, and what the host does for them.

#include "export/frames/recorder.hpp"
#include "gpu/device.hpp"
#include "support/deadlines.hpp"
#include "support/testing.hpp"

#include <algorithm>

namespace epi::test {
namespace {

constexpr Size cut_picture{320, 240};

std::vector<std::uint8_t> pixels_of(Offscreen& offscreen, const DisplayList& list) {
    const ImageView image = offscreen.render(list).image;
    return {image.bytes.begin(), image.bytes.end()};
}

bool has_cut(const DisplayList& list) {
    return std::ranges::any_of(list.viewports.front().lines, [](const LineDraw& draw) { return draw.cut.has_value(); });
}

Snapshot snapshot_at(const Scene& scene, const std::shared_ptr<const Model>& model, double share) {
    return {.model = model, .scene = scene, .moment = Timeline(scene, *model).recorded(share)};
}

TEST_CASE("The device's lines look as the host's do") {
    const auto [source, settings] = GENERATE(table<const char*, const char*>(
        {{"preset:heart", "time=0.37"},
         {"preset:heart", "time=1.03 trail=0.2 theme=paper"},
         {"preset:heart", "time=2 trail=1 fade=0 trail-colour=#ff000060 line-width=9 layers=trail"},
         {"text:ab", "time=1.6 show-travel=true background=transparent"},
         {"text:ab8", "time=1.3 split=true fade=0 trail-colour=#ffffff60 line-width=7 layers=trail"},
         {"text:ab", "time=1.2 morph=preset:star5 blend=0.4"},
         {"preset:square-wave", "time=1.1 terms=30"},
         {"preset:heart", "time=0.7 convolve=preset:star5 inset=true"},
         {"text:R", "time=1.2 follow=true zoom=20 layers=source,series,trail,glow"}}));
    CAPTURE(source, settings);
    const Gpu gpu(discrete_options());
    const Scene scene = scene_of(source, settings);
    const Snapshot snapshot = snapshot_of(scene, model_of(scene));
    const DisplayList for_device = Composer(gpu->table_fft()).compose(snapshot, cut_picture, true).list;
    REQUIRE(has_cut(for_device));
    Offscreen offscreen(*gpu, cut_picture);
    const auto found = pixels_of(offscreen, for_device);
    const auto expected = pixels_of(offscreen, Composer(gpu->table_fft()).compose(snapshot, cut_picture).list);

    // The two differ only at the edges of lines, by as much as a quarter of a pixel changes them.
    double ink = 0;
    double gain = 0;
    int largest_difference = 0;
    for (std::size_t at = 0; at < found.size(); ++at) {
        ink += std::abs(expected[at] - expected[at % 4]);
        gain += found[at] - expected[at];
        largest_difference = std::max(largest_difference, std::abs(found[at] - expected[at]));
    }
    CHECK(ink > 2e4);
    CHECK(std::abs(gain) < 0.02 * ink);
    CHECK(largest_difference < 110);
}

TEST_CASE("A measured frame counts the lines that the device made") {
    const Gpu gpu(integrated_options());
    const Scene scene = scene_of(GENERATE("preset:heart", "preset:trefoil"), "time=1 layers=series");
    const Snapshot snapshot = snapshot_of(scene, model_of(scene));
    const DisplayList list = Composer(gpu->table_fft()).compose(snapshot, cut_picture, true).list;
    const std::size_t lines = Offscreen(*gpu, cut_picture, true).render(list).work.lines;
    CHECK(lines > 30);
    CHECK(lines < 1000);
}

TEST_CASE("A translucent closed trail from the device has no bead anywhere") {
    const Gpu gpu(integrated_options());
    const Image image = still_of(*gpu, scene_of("preset:circle", "size=200x200 time=1 fade=0 background=black "
                                                                 "layers=trail line-width=12 trail-colour=#ffffff60"));
    int brightest = 0;
    for (std::size_t at = 1; at < image.bytes.size(); at += 4) brightest = std::max<int>(brightest, image.bytes[at]);
    CHECK(brightest == Approx(0x60).margin(3));
}

TEST_CASE("On a GPU, a frame in motion is one submission that sends little and is the same when drawn alone") {
    const std::string motion = GENERATE("rise=true", "dive=1e6", "morph=preset:circle", "rise=true follow=true zoom=3");
    CAPTURE(motion);
    const Gpu gpu(integrated_options());
    const Scene scene = scene_of("text:R", "terms=8192 time=1 " + motion);
    const auto model = model_of(scene);
    const auto list_at = [&](Composer& composer, double share) {
        return composer.compose(snapshot_at(scene, model, share), cut_picture, true).list;
    };
    Offscreen offscreen(*gpu, cut_picture);
    REQUIRE(offscreen.cuts_curves());
    Composer composer(gpu->table_fft());
    pixels_of(offscreen, list_at(composer, 0));

    std::vector<std::uint8_t> last;
    for (const double share : {0.1, 0.2, 0.3, 0.5, 0.8, 0.84}) {
        const Traffic before = gpu->device()->traffic();
        last = pixels_of(offscreen, list_at(composer, share));
        const Traffic frame = gpu->device()->traffic() - before;
        CHECK(frame.submissions == 1);
        CHECK(frame.waits == 1);
        CHECK(frame.bytes_sent < 32'000);
    }
    Offscreen unused(*gpu, cut_picture);
    Composer fresh(gpu->table_fft());
    CHECK((pixels_of(unused, list_at(fresh, 0.84)) == last));
}

/// Counts its transforms. While it is closed, they wait until they are cancelled.
class WatchedFft final : public Fft {
public:
    void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) override {
        ++calls;
        for (; closed; std::this_thread::sleep_for(std::chrono::milliseconds(1))) cancellation.check();
        ReferenceFft().forward(batch, length, cancellation);
    }

    std::atomic<int> calls = 0;
    std::atomic<bool> closed = false;
};

TEST_CASE("Where the device cuts curves, the host makes one table for a whole dive, and none while N rises") {
    const auto transforms_in = [](const std::string& motion) {
        const Scene scene = scene_of("text:R", "terms=8192 " + motion);
        const auto model = model_of(scene);
        WatchedFft fft;
        Composer composer(fft);
        std::vector<int> calls;
        for (int frame = 0; frame < 20; ++frame) {
            composer.compose(snapshot_at(scene, model, frame / 20.0), cut_picture, true);
            calls.push_back(fft.calls);
        }
        return std::pair(calls.front(), calls.back());
    };
    CHECK(transforms_in("dive=1e9") == std::pair(1, 1));
    CHECK(transforms_in("rise=true") == std::pair(0, 0));
    CHECK(transforms_in("rise=true follow=true") == std::pair(0, 0));
}

TEST_CASE("While the host's table is late, the device draws the trail and the camera stays on the tip") {
    const bool is_deep = GENERATE(false, true);
    const Scene scene = scene_of("text:R", fmt::format("terms=8192 time=0.3 follow=true zoom={}", is_deep ? 400 : 4));
    const Snapshot snapshot = snapshot_of(scene, model_of(scene));
    WatchedFft fft;
    const Viewport exact = Composer(fft).compose(snapshot, cut_picture, true).list.viewports.front();
    REQUIRE(exact.lines.back().cut.has_value() != is_deep);

    fft.closed = true;
    Composer composer(fft);
    Viewport late;
    while (late.lines.empty() || late.lines.back().pass != Pass::glow) {
        Deadline deadline(std::chrono::milliseconds(1));
        const Framing framing{.size = cut_picture, .device_cuts_curves = true};
        late = composer.compose(snapshot, framing, deadline).list.viewports.front();
        REQUIRE(deadline.missed());
    }
    CHECK(late.lines.back().cut);
    CHECK(length(exact.view.to_pixels(late.view.centre)) < table_tolerance);
}

} // namespace

} // namespace epi::test
