// Tests the text of captions, and how it is drawn.

#include "support/display_lists.hpp"
#include "support/testing.hpp"

#include <algorithm>

namespace epi::test {
namespace {

TEST_CASE("Captions have their fields filled in, and stay text") {
    const auto caption = [](const Scene& scene, double share = 0) {
        const auto label = list_of(scene, share).viewports.back().label;
        return label ? label->text : "";
    };
    CHECK(caption(scene_of("preset:heart")).empty());
    CHECK(caption(scene_of("preset:square", "rise=true"), 0.9) == "1,000 circles");
    CHECK(caption(scene_of("preset:ellipse", "caption={circles}")) == "2 circles");
    CHECK(caption(scene_of("preset:circle", "caption={circles}")) == "1 circle");
    CHECK(caption(scene_of("preset:heart", "dive=1e12"), 0.5) == "1,000,000,000,000×");
    CHECK(caption(scene_of("preset:heart", "dive=1e12 caption=none"), 0.5).empty());
    Scene scene = scene_of("preset:heart", "time=0.25 zoom=2");
    scene.look.caption = "<b>&{time} {zoom} {error} {other}";
    CHECK(caption(scene) == "<b>&0.250 2.0 0.000 px {other}");
    expect_in(svg_text_of(list_of(scene)), ">&#60;b&#62;&#38;0.250");
}

TEST_CASE("A caption's letters are solid") {
    const Gpu gpu;
    const Scene scene = scene_of("preset:heart", "layers=none background=black caption=\u2588 size=1920x1080");
    const Image image = still_of(*gpu, scene);
    CHECK(std::ranges::count(image.bytes, 0xe9) > 400);
}

TEST_CASE("A caption's error counts smoothing, and is that of the worst chain") {
    const auto error_shown = [](std::vector<Chain> chains, const std::string& more = "") {
        const Scene scene = scene_of(Series{std::move(chains)}, "caption={error} terms=2 center=0,0 span=5.4 " + more);
        return list_of(scene).viewports.back().label.value().text;
    };
    // One unit is 100 pixels, and the last circle of each chain is dropped.
    const Chain smooth{{Term{}, {1, {}, 1}, {2, {}, 0.1}}};
    const Chain rough{{Term{}, {1, {}, 1}, {2, {}, 0.3}}};
    CHECK(error_shown({smooth}) == "10.0 px");
    CHECK(error_shown({smooth, rough}) == "30.0 px");
    CHECK(error_shown({rough, smooth}) == "30.0 px");
    // Fejér's weights halve the one circle that is kept, so the error is hypot(0.5, 0.1).
    CHECK(error_shown({smooth}, "smoothing=fejer") == "51.0 px");
}

} // namespace
} // namespace epi::test
