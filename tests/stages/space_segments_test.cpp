// Compares the segments that the 3D view's shaders make with those of their twin, and with the exact chain.

#include "diagnosis/space_rig.hpp"
#include "series/reference.hpp"
#include "support/space.hpp"
#include "support/testing.hpp"
#include "views/composer.hpp"

#include <algorithm>
#include <cmath>

namespace epi::test {
namespace {

constexpr Size space_picture{200, 150};
constexpr double space_time = 0.3719;

/// Chains of ellipses that are tilted at random. The j-th is about 1 / j^decay across.
SpaceDraw random_chains(std::size_t chains, std::size_t terms, double decay) {
    Series coordinates;
    for (std::size_t axis = 0; axis < axis_count * chains; ++axis) {
        Chain& chain = coordinates.curves.emplace_back();
        for (const Point z : random_points(terms, axis + 1)) {
            const auto index = static_cast<std::int32_t>(chain.terms.size());
            chain.terms.push_back(
                {.frequency = index % 2 == 0 ? index : -index, .coefficient = z * std::pow(index + 2, -decay) / 2.0});
        }
    }
    const Ink ink{.colour = Colour::hex(0xffffff), .width = 1.5};
    return {.camera = {Point3(0.1, -0.2, 0.05), 1.5, {.azimuth = 25, .elevation = 35}},
            .series = SpaceSeries(std::move(coordinates)),
            .count = terms,
            .time = space_time,
            .style = {.circles = ink, .links = ink, .heads = ink, .tip = ink, .tinting = {.circles = true}},
            .background = Colour::hex(0x101010)};
}

Point3 joint_of(const SpaceDraw& draw, std::size_t terms) {
    return tip_in_space(*draw.series.coordinates(), terms, draw.time);
}

ViewTransform view_at(const SpaceDraw& draw, Point3 middle, double scale) {
    return {.centre = draw.camera.project(middle).position, .scale = scale, .size = space_picture};
}

bool is_drawn_from_the_back(const SpaceSegments& segments) {
    return std::ranges::is_sorted(segments, {}, [](const auto& segment) { return shader::depth_key(segment.depth); });
}

/// The share of the twin's segments that the device has too, with the same ends, joins, colour, width and depth.
double share_alike(const SpaceRig& rig) {
    const auto is_made = [&](const shader::SpaceSegment& a) {
        return std::ranges::any_of(rig.from_device, [&](const shader::SpaceSegment& b) {
            const Colour first = Colour::unpacked(a.colour);
            const Colour second = Colour::unpacked(b.colour);
            return glm::distance(a.from, b.from) < 0.01 && glm::distance(a.to, b.to) < 0.01 &&
                   glm::distance(a.first_cut, b.first_cut) < 0.05 && glm::distance(a.last_cut, b.last_cut) < 0.05 &&
                   std::abs(first.red - second.red) <= 2 && std::abs(first.alpha - second.alpha) <= 2 &&
                   std::abs(a.width - b.width) < 0.01 && std::abs(a.depth - b.depth) < 1e-4;
        });
    };
    return static_cast<double>(std::ranges::count_if(rig.from_twin, is_made)) /
           static_cast<double>(rig.from_twin.size());
}

void expect_same_segments(const SpaceRig& rig) {
    REQUIRE(rig.from_twin.size() > 300);
    CHECK(static_cast<double>(rig.from_device.size()) == Approx(rig.from_twin.size()).epsilon(0.005));
    CHECK(share_alike(rig) > 0.99);
    CHECK(is_drawn_from_the_back(rig.from_device));
}

TEST_CASE("space_segments: the shaders cut every layer and several chains as the twin does") {
    const Gpu gpu(discrete_options());
    for (const char* settings : {"time=0.6", "time=1.3 theme=paper fade=0.5 trail=0.7 angles=100,5"}) {
        CAPTURE(settings);
        const Scene scene = scene_of("preset:torus-knot", settings);
        const auto model = model_of(scene);
        const Snapshot snapshot{.model = model, .scene = scene, .moment = Timeline(scene, *model).recorded(0)};
        ReferenceFft fft;
        const Viewport main = Composer(fft).compose(snapshot, {400, 300}).list.viewports.front();
        REQUIRE(main.space->layers.size() == 5);
        expect_same_segments(SpaceRig(*gpu, *main.space, main.view));
    }

    SpaceDraw draw = random_chains(3, 200, 1);
    draw.count = 150;
    draw.style.highlight = Highlight{.term = 2, .colour = Colour::hex(0x20ff00)};
    expect_same_segments(SpaceRig(*gpu, draw, view_at(draw, {}, 90)));
}

TEST_CASE("space_segments: giant circles and links stay in place at any zoom") {
    const Gpu gpu(discrete_options());
    const SpaceDraw draw = random_chains(1, 100, 2);
    const EllipseAxes third = ellipse_of(draw.series, 0, 3);
    const Point3 on_circle = joint_of(draw, 3) + third.a * std::cos(2.0) + third.b * std::sin(2.0);
    const Point3 on_link = glm::mix(joint_of(draw, 2), joint_of(draw, 3), 0.37);
    for (const double scale : {1e4, 1e7, 1e12})
        for (const Point3 middle : {joint_of(draw, draw.count), joint_of(draw, 5), on_circle, on_link}) {
            CAPTURE(scale, middle.x);
            CHECK(SpaceRig(*gpu, draw, view_at(draw, middle, scale)).position_error() < 0.25);
        }
}

TEST_CASE("space_segments: the last circle of a long chain is drawn, and ends at the tip") {
    constexpr std::size_t terms = 140'000;
    const Gpu gpu(discrete_options());
    SpaceDraw draw = random_chains(1, terms, 1);
    draw.style.links = draw.style.heads = {};
    draw.style.tip.width = 9;
    draw.style.highlight = Highlight{.term = terms - 1, .colour = Colour::hex(0x20ff00)};
    draw.tapers = false;
    const SpaceRig rig(*gpu, draw, view_at(draw, joint_of(draw, terms), 1e7));
    CHECK(rig.position_error() < 0.25);
    for (const SpaceSegments& segments : {rig.from_twin, rig.from_device}) {
        const auto is_highlighted = [](const auto& segment) { return Colour::unpacked(segment.colour).red == 0x20; };
        CHECK(std::ranges::count_if(segments, is_highlighted) >= 5);
        const auto tip = std::ranges::find(segments, 9.0F, &shader::SpaceSegment::width);
        REQUIRE(tip != segments.end());
        CHECK(glm::length(tip->from) < 0.1);
    }
}

TEST_CASE("space_segments: a chain with too many segments is thinned along its whole length") {
    constexpr std::size_t room = 8192;
    const Gpu gpu(discrete_options());
    const SpaceDraw draw = random_chains(1, 4000, 0.6);
    const ViewTransform view = view_at(draw, joint_of(draw, 2000), 150);
    const SpaceBlocks blocks(draw.series);
    REQUIRE(depth_sorted_segments(draw, &blocks, view).size() > 2 * room);

    const SpaceRig rig(*gpu, draw, view, room);
    CHECK(rig.from_device.size() < room);
    expect_same_segments(rig);
    const glm::vec2 tip = to_vec2(view.to_pixels(draw.camera.project(joint_of(draw, draw.count)).position));
    const auto is_last_link = [&](const shader::SpaceSegment& segment) {
        return segment.from != segment.to && glm::distance(segment.to, tip) < 0.01;
    };
    CHECK(std::ranges::any_of(rig.from_device, is_last_link));
}

} // namespace

} // namespace epi::test
