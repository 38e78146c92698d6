// Tests the fill's tiles: that a moving camera keeps them, and that they are as exact as a picture made for each view.

#include "draw/fill_tiles.hpp"
#include "export/frames/png.hpp"
#include "gpu/device.hpp"
#include "render/offscreen.hpp"
#include "support/display_lists.hpp"
#include "views/layers/fill_canvas.hpp"

#include <set>

namespace epi::test {
namespace {

constexpr Size fill_test_size{700, 500};

/// Composes the fill of a few large shapes, which overlap and have slanted edges.
struct FillRig {
    /// `moves` makes the camera one that keyframes have moved, and not one at rest.
    DisplayList list_at(Point centre, double zoom, bool moves, double time = 1) {
        Snapshot snapshot{.model = model, .scene = scene};
        snapshot.scene.camera.zoom = zoom;
        if (!moves) snapshot.scene.camera.centre = centre;
        snapshot.moment = Timeline(snapshot.scene, *model).at(time);
        if (moves) {
            snapshot.moment.x = centre.real();
            snapshot.moment.y = centre.imag();
        }
        return composer.compose(snapshot, fill_test_size).list;
    }

    Scene scene = scene_of_file(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 200">
        <path d="M10 20L150 10L190 170L30 190z" fill="#e07020"/><circle cx="130" cy="90" r="55" fill="#20a0f0"/>
        <path d="M40 60L120 150" stroke="white" stroke-width="0.3"/></svg>)",
                                "layers=fill background=transparent");
    std::shared_ptr<const Model> model = model_of(scene);
    NativeFft fft;
    Composer composer{fft};
};

const FillDraw& fill_draw_of(const DisplayList& list) {
    return list.viewports.front().fill.value();
}

/// The twin's picture of the list's fill, at the size of the viewport.
Image whole_fill_of(const DisplayList& list) {
    const auto [area, part] = shade_fill(fill_draw_of(list), list.viewports.front().view);
    Image image{.size = list.size, .bytes = std::vector<std::uint8_t>(4 * list.size.area())};
    const std::ptrdiff_t row_bytes = std::ptrdiff_t{4} * area.size.width;
    for (std::ptrdiff_t row = 0; row < area.size.height; ++row)
        std::copy_n(part.bytes.begin() + row * row_bytes, row_bytes,
                    image.bytes.begin() + 4 * ((area.top + row) * list.size.width + area.left));
    return image;
}

/// Paints every pixel of the list's view by itself, with no tiles or cells.
Image directly_painted_fill(const FillRig& rig, const DisplayList& list) {
    const FillPlan plan(plane_of(*rig.model), rig.model->bounds, {});
    const auto time = static_cast<float>(fill_draw_of(list).time);
    std::vector<PixelBlock> blocks;
    blocks.reserve(list.size.area());
    for (int y = 0; y < list.size.height; ++y)
        for (int x = 0; x < list.size.width; ++x) blocks.push_back({.left = x, .top = y});
    Image image{.size = list.size};
    for (const PixelHistory& pixel : paint_patches(plan, {}, list.viewports.front().view, blocks, {}))
        for (int channel = 0; channel < 4; ++channel) {
            const float early = pixel.early[channel] * shader::fill_share(time, pixel.early_time);
            const float value = std::lerp(early, pixel.late[channel], shader::fill_share(time, pixel.late_time));
            image.bytes.push_back(static_cast<std::uint8_t>(std::lround(255 * value)));
        }
    return image;
}

struct FillDifference {
    FillDifference(ImageView one, ImageView other) {
        REQUIRE(one.bytes.size() == other.bytes.size());
        for (std::size_t at = 0; at < one.bytes.size(); ++at) {
            const int difference = std::abs(one.bytes[at] - other.bytes[at]);
            largest = std::max(largest, difference);
            if (difference > 4) ++visible;
        }
    }

    int largest = 0;
    int visible = 0; ///< The number of bytes that differ by more than four levels.
};

/// How much of the picture's alpha lies between clear and opaque. It grows in proportion to the width of the edges.
double softness_of_edges(const Image& image) {
    double sum = 0;
    for (std::size_t at = 3; at < image.bytes.size(); at += 4) sum += image.bytes[at] * (255.0 - image.bytes[at]);
    return sum;
}

TEST_CASE("The fill of a camera at rest is that of every pixel painted by itself") {
    FillRig rig;
    const double time = GENERATE(0.72, 0.96, 1.0);
    const DisplayList list = rig.list_at({97.3, -104.1}, 1.3, false, time);
    const FillDifference difference(whole_fill_of(list).view(), directly_painted_fill(rig, list).view());
    // The grid's position is rounded, so here and there a scanline falls on the other side of an edge.
    CHECK(difference.largest <= 33);
    CHECK(difference.visible < 40);
}

TEST_CASE("The fill of a moving camera has sharp edges in their true places") {
    FillRig rig;
    const double zoom = GENERATE(0.7, 0.8, 0.9, 1.0, 1.1);
    const DisplayList list = rig.list_at({97.3, -104.1}, zoom, true);
    REQUIRE_FALSE(fill_draw_of(list).image->grid.is_aligned_with(list.viewports.front().view));
    const Image filtered = whole_fill_of(list);
    const Image exact = directly_painted_fill(rig, list);
    // An edge that moved by a quarter of a pixel would change a pixel by 64 levels.
    CHECK(FillDifference(filtered.view(), exact.view()).largest < 64);
    CHECK(softness_of_edges(filtered) < 1.35 * softness_of_edges(exact));
}

TEST_CASE("A thin line of the fill keeps its brightness while the camera moves") {
    FillRig rig;
    rig.scene = scene_of_file(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 200">
        <path d="M100 10V190" stroke="red" stroke-width="0.2"/></svg>)",
                              "layers=fill background=transparent");
    rig.model = model_of(rig.scene);
    const double zoom = GENERATE(0.8, 0.9, 1.0, 1.1);
    std::vector<int> sums;
    for (int step = 0; step < 12; ++step) {
        const Image image = whole_fill_of(rig.list_at({100 + 0.04 * step, -100}, zoom, true));
        int& sum = sums.emplace_back();
        for (int x = 0; x < image.size.width; ++x) sum += pixel_of(image, x, image.size.height / 2).alpha;
    }
    const auto [least, most] = std::ranges::minmax(sums);
    CHECK(least > 50);
    CHECK(most < 1.35 * least);
}

TEST_CASE("A moving camera keeps the fill's tiles, and they change no pixel") {
    constexpr int frames = 60;
    FillRig rig;
    std::set<std::shared_ptr<const FillTile>> painted;
    std::size_t shown = 0;
    DisplayList list;
    const auto centre_at = [](int frame) { return Point(100, -100) + std::polar(30.0, 0.3 * frame); };
    const auto zoom_at = [](int frame) { return 2 + 0.01 * frame; };
    for (int frame = 0; frame <= frames; ++frame) {
        list = rig.list_at(centre_at(frame), zoom_at(frame), true);
        const auto& tiles = fill_draw_of(list).image->tiles;
        painted.insert(tiles.begin(), tiles.end());
        shown += tiles.size();
    }
    CHECK(painted.size() < shown / 10);
    const DisplayList fresh = FillRig().list_at(centre_at(frames), zoom_at(frames), true);
    CHECK((whole_fill_of(list).bytes == whole_fill_of(fresh).bytes));
}

TEST_CASE("A dive into a bitmap keeps one grid") {
    Image flag{{64, 64}};
    for (std::size_t at = 0; at < flag.size.area(); ++at) {
        const bool inside = at % 64 > 12 && at % 64 < 50 && at / 64 > 8 && at / 64 < 40;
        flag.bytes.insert(flag.bytes.end(), {255, static_cast<std::uint8_t>(inside ? 0 : 255), 255, 255});
    }
    FillRig rig;
    rig.scene = scene_of_file(encode_png(flag.view()), "layers=fill");
    rig.model = model_of(rig.scene);
    const Point centre = rig.model->bounds.centre();
    const DisplayList distant = rig.list_at(centre, 1, true);
    const DisplayList close = rig.list_at(centre, 8, true);
    CHECK(fill_draw_of(distant).image->grid == fill_draw_of(close).image->grid);
    CHECK(pixel_of(whole_fill_of(close), 350, 250) == Colour::hex(0xff00ff));
}

TEST_CASE("A view that is dragged by whole pixels keeps the fill's tiles") {
    FillRig rig;
    const Point centre(97.3, -104.1);
    const DisplayList before = rig.list_at(centre, 3, false);
    const DisplayList after = rig.list_at(centre + Point(400, -7) / before.viewports.front().view.scale, 3, false);
    for (const auto& tile : fill_draw_of(before).image->tiles)
        CHECK(std::ranges::count(fill_draw_of(after).image->tiles, tile) == 1);
}

TEST_CASE("The fill's shaders agree with their twin, and a tile is uploaded once") {
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options()));
    const bool moves = GENERATE(false, true);
    FillRig rig;
    Offscreen offscreen(*gpu, fill_test_size);
    for (const double time : {0.1, 0.72, 0.96, 1.0}) {
        const DisplayList list = rig.list_at({97.3, -104.1}, 1.3, moves, time);
        CHECK(FillDifference(offscreen.render(list).image, whole_fill_of(list).view()).largest <= 6);
    }
    const Traffic before = gpu->device()->traffic();
    offscreen.render(rig.list_at({moves ? 97.4 : 97.3, -104.1}, 1.3, moves, 0.98));
    CHECK((gpu->device()->traffic() - before).bytes_sent == 0);
}

} // namespace

} // namespace epi::test
