// Tests the stage `coverage` and its CPU twin.

#include "export/frames/recorder.hpp"
#include "stages/coverage.hpp"
#include "support/testing.hpp"
#include "views/composer.hpp"
#include "views/line_sets.hpp"

#include <algorithm>
#include <cmath>

namespace epi::test {
namespace {

constexpr Size coverage_picture{96, 72};
const ViewTransform coverage_view{.size = coverage_picture};

/// White parallel lines that fill the view, `spacing` pixels apart. Each is cut into pieces of uneven lengths.
LineDraw hatching(double spacing, double width, double angle) {
    constexpr double half_side = 64;
    const Point turn = std::polar(1.0, angle);
    const int rows = static_cast<int>(2 * half_side / spacing);
    LineSetBuilder builder(coverage_view);
    for (int row = 0; row < rows; ++row)
        for (double from = 0; from < 1;) {
            const double to = std::min(1.0, from + 0.003 + 0.1 * std::pow(std::sin(row + 77 * from), 8));
            const auto point_at = [&](double share) {
                return turn * Point(half_side * (2 * share - 1), row * spacing - half_side);
            };
            builder.add_piece({.from = {point_at(from)},
                               .to = {point_at(to)},
                               .begin = (row + from) / rows,
                               .end = (row + to) / rows});
            from = to;
        }
    return {.set = builder.finish_shared(),
            .ink = {Colour::hex(0xffffff), width},
            .pass = Pass::dense,
            .dense = {.length = 2 * half_side * rows, .background = Colour::hex(0)}};
}

std::vector<std::uint8_t> dense_pixels(Engine& engine, const DisplayList& list) {
    Offscreen offscreen(engine, list.size);
    const ImageView image = offscreen.render(list).image;
    return {image.bytes.begin(), image.bytes.end()};
}

TEST_CASE("Lines finer than a pixel give an even tone with the light of their area") {
    const Gpu gpu(GENERATE(discrete_options(), EngineOptions()));
    for (const double spacing : {0.2, 0.55, 0.97, 1.0, 1.2})
        for (const double angle : {0.0, 0.03, pi / 4}) {
            const Viewport viewport{.area = {.size = coverage_picture},
                                    .view = coverage_view,
                                    .lines = {hatching(spacing, 0.36 * spacing, angle)}};
            const auto pixels =
                dense_pixels(*gpu, {.size = coverage_picture, .background = Colour::hex(0), .viewports = {viewport}});
            int worst = 0;
            for (std::size_t at = 0; at < pixels.size(); at += 4) worst = std::max(worst, std::abs(pixels[at] - 153));
            CAPTURE(spacing, angle);
            CHECK(worst <= 7);
        }
}

TEST_CASE("The twin of coverage gives the same pixels whatever it drew before") {
    LineDraw draw = hatching(1.7, 0.9, 0.4);
    const auto pixels_of_twin = [](const cpu::Coverage& twin) {
        std::vector<std::uint32_t> pixels(coverage_picture.area());
        std::vector<std::uint32_t> part(twin.area().size.area());
        twin.copy_pixels(part);
        const Area area = twin.area();
        for (int row = 0; row < area.size.height; ++row)
            std::copy_n(&part[row * area.size.width], area.size.width,
                        &pixels[(area.top + row) * coverage_picture.width + area.left]);
        return pixels;
    };
    cpu::Coverage kept;
    for (const std::optional<TrailWindow>& trail : std::vector<std::optional<TrailWindow>>{
             TrailWindow{.time = 0.3}, TrailWindow{.time = 0.3001}, TrailWindow{.time = 0.62}, TrailWindow{.time = 0.4},
             std::nullopt, TrailWindow{.time = 0.5, .length = 0.2}, TrailWindow{.time = 0.7, .fade = 1},
             TrailWindow{.time = 0.71}}) {
        draw.trail = trail;
        cpu::Coverage fresh;
        fresh.draw(draw, coverage_view);
        kept.draw(draw, coverage_view);
        REQUIRE(fresh.area().size.area() > 0);
        REQUIRE(pixels_of_twin(kept) == pixels_of_twin(fresh));
    }
}

TEST_CASE("The shaders draw a dense line as the twin does") {
    const Gpu shaders(discrete_options());
    const Gpu twin;
    const Scene plain = scene_of("preset:still-life", "detail=3000 layers=trail");
    const auto model = model_of(plain);
    for (const char* settings : {"time=0.6", "time=1.2", "time=1.2 fade=1 trail=0.7", "time=1 terms=200",
                                 "time=1 zoom=2 background=transparent"}) {
        CAPTURE(settings);
        const Snapshot snapshot =
            snapshot_of(scene_of("preset:still-life", fmt::format("layers=trail {}", settings)), model);
        const DisplayList on_host = Composer(twin->table_fft()).compose(snapshot, {160, 120}).list;
        REQUIRE(on_host.viewports.front().lines.at(0).pass == Pass::dense);
        const auto expected = dense_pixels(*twin, on_host);
        const auto differences_from = [&](const DisplayList& list) {
            std::vector<int> differences;
            std::ranges::transform(dense_pixels(*shaders, list), expected, std::back_inserter(differences),
                                   [](int a, int b) { return std::abs(a - b); });
            std::ranges::sort(differences);
            return differences;
        };
        CHECK(std::ranges::count_if(expected, [](int byte) { return byte > 80 && byte < 250; }) > 1000);
        CHECK(differences_from(on_host).back() <= 3);
        // The device cuts the curve at other places.
        const std::vector<int> of_cut =
            differences_from(Composer(shaders->table_fft()).compose(snapshot, {160, 120}, true).list);
        CHECK(of_cut[of_cut.size() * 99 / 100] <= 12);
    }
}

} // namespace

} // namespace epi::test
