// Runs of frames, places in a frame, and sources from memory.
#include "support.hpp"

namespace epicycles::test {

TEST_CASE("a run gives the frames of a recording, or of given times, and may outlive its renderer") {
    const Scene scene = unit_circle().set_size(40, 30).set_duration(1).set_fps(4);
    Renderer renderer;
    Frames recorded = Renderer().frames(scene);
    Frames chosen = renderer.frames(scene, {0, 0.25, 0.5, 0.75});
    REQUIRE((recorded.remaining() == 4 && chosen.frame_size().width == 40));
    std::vector<std::uint8_t> buffer(40 * 30 * 4);
    CHECK_THROWS_AS(chosen.next_into(buffer.data(), buffer.size() - 1, 160), UsageError);
    for (const double time : {0.0, 0.25, 0.5, 0.75}) {
        const Image expected = renderer.frame(scene, time);
        CHECK((recorded.next().value().rgba == expected.rgba));
        REQUIRE(chosen.next_into(buffer.data(), buffer.size(), 160));
        CHECK((buffer == expected.rgba));
    }
    CHECK(!recorded.next());
    CHECK(!chosen.next_into(buffer.data(), buffer.size(), 160));
    CHECK_THROWS_AS(renderer.frames(scene, {0, -1}), UsageError);
}

TEST_CASE("the tip and the joints are located in the frame's pixels") {
    const Scene scene = unit_circle().set_size(80, 60).set_centre(0).set_span(3);
    Renderer renderer;
    CHECK(close_to(renderer.tip_in_frame(scene, 0.25), {40, 10}));
    CHECK(close_to(renderer.joints_in_frame(scene, 0.25).at(0), {40, 30}));
    CHECK(close_to(renderer.tip_in_frame(Scene(scene).set_follow(true), 0.25), {40, 30}));
    CHECK_THROWS_AS(renderer.tip_in_frame(scene, 0, 1), UsageError);
}

TEST_CASE("a scene can come from bytes, from pixels and from terms in space") {
    Renderer renderer;
    const Scene table = Scene::from_bytes(triangle_table, "a.csv").set("samples", "input");
    CHECK(close_to(renderer.series(Scene::from_bytes(table.to_bytes(), "a.json")).point(0), {-30, 15}));

    const Scene in_space = Scene::from_space_terms({{1, {1, 0, 2}, {0, 3, 0}}});
    CHECK(close_in_space(renderer.series(in_space).space_point(0.25), {0, 3, 0}));

    Image square{32, 32, std::vector<std::uint8_t>(32 * 32 * 4, 0)};
    for (std::size_t y = 4; y < 20; ++y)
        for (std::size_t x = 8; x < 24; ++x) square.rgba[4 * (32 * y + x) + 3] = 255;
    CHECK(close_to(coefficient_of(renderer.series(Scene::picture(square)).terms(), 0), {16, -12}, 0.1));
    square.width = 33;
    CHECK_THROWS_AS(Scene::picture(square), UsageError);
}

TEST_CASE("each setting says what type its value has") {
    for (const SettingInfo& setting : all_settings()) {
        CHECK((setting.type == ValueType::flag) == setting.hint.empty());
        for (const std::string& word : setting.words) CHECK_NOTHROW(unit_circle().set(setting.name, word));
    }
}

} // namespace epicycles::test
