// Tests stills that are written as SVG.

#include "export/svg/svg_still.hpp"
#include "support/testing.hpp"
#include "views/composer.hpp"

namespace epi::test {
namespace {

TEST_CASE("A vector still has the circles and the chain and the trail in place") {
    const Folder folder;
    const auto still = [&](const std::string& layer) {
        return read_drawing(
            output_of(folder, "epicycles render --preset ellipse --size 400x400 --center 0,0 --span 8 --time "
                              "0.25 -o a.svg --layers " +
                                  layer + "; cat a.svg"));
    };
    const Drawing circles = still("circles");
    REQUIRE(circles.strokes.size() == 2);
    CHECK(length(circles.strokes[1].bounds().centre() - Point(200, -100)) < 0.1);
    CHECK(length(still("chain").strokes.back().points.back() - Point(200, -137.5)) < 0.1);
    const Box trail = still("trail").bounds();
    CHECK(length(trail.high - trail.low - Point(137.5, 62.5)) < 0.3);
}

TEST_CASE("An SVG still has the heads, the glow and the fill") {
    const Scene scene = scene_of("preset:butterfly", "time=0.8 ending=reveal");
    const auto model = model_of(scene);
    NativeFft fft;
    std::string svg;
    write_svg(Composer(fft).compose(snapshot_of(scene, model), {960, 540}).list,
              [&](std::string_view piece) { svg += piece; });
    for (const char* part : {"<polygon", "<feGaussianBlur", "<image"}) expect_in(svg, part);
    CHECK(svg.find("<image") < svg.find("<circle"));
}

} // namespace
} // namespace epi::test
