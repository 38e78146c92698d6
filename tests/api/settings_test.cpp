// Changing a scene, and reading it back.
#include "support.hpp"

#include <algorithm>

namespace epicycles::test {

TEST_CASE("the list of settings describes each one, with a default that can be set") {
    const std::vector<SettingInfo> settings = all_settings();
    Scene scene = unit_circle();
    for (const SettingInfo& setting : settings) {
        INFO(setting.name);
        CHECK_FALSE(setting.help.empty());
        CHECK(unit_circle().get(setting.name) == setting.default_value);
        CHECK(scene.set(setting.name, setting.default_value).get(setting.name) == setting.default_value);
    }
    const auto named = [&](const std::string& name) {
        const auto found =
            std::find_if(settings.begin(), settings.end(), [&](const SettingInfo& each) { return each.name == name; });
        REQUIRE(found != settings.end());
        return *found;
    };
    CHECK(named("size").hint == "WxH");
    CHECK(named("size").group == "Picture");
    CHECK(named("duration").default_value == "20");
    CHECK(named("follow").hint.empty());
}

TEST_CASE("settings are set, read and reset by name, and copies are independent") {
    const Scene original = unit_circle();
    Scene scene = original;
    CHECK(scene.set("zoom", "2^10").get("zoom") == "1024");
    CHECK(original.get("zoom") == "1");
    CHECK(scene.reset("zoom").get("zoom") == "1");
    CHECK(contains(message_of<UsageError>([&] { scene.set("zom", "2"); }), "'zom'"));
    CHECK_THROWS_AS(scene.get("zom"), UsageError);
    CHECK_THROWS_AS(scene.reset("zom"), UsageError);
}

TEST_CASE("automatic settings have no typed value") {
    const Scene scene = unit_circle();
    CHECK_FALSE((scene.terms() || scene.size() || scene.fps() || scene.centre() || scene.span()));
    CHECK_FALSE((scene.background() || scene.layers()));
    CHECK(scene.theme() == Theme::automatic);
}

TEST_CASE("typed setters change the flags of the same names") {
    Scene scene = unit_circle();
    CHECK(scene.set_terms(12).get("terms") == "12");
    CHECK(scene.terms() == std::size_t{12});
    CHECK(scene.set_all_terms().get("terms") == "all");
    CHECK_FALSE(scene.terms());
    CHECK(scene.set_samples(300).get("samples") == "300");
    CHECK(scene.set_size(320, 240).get("size") == "320x240");
    CHECK((scene.size()->width == 320 && scene.size()->height == 240));
    CHECK(scene.set_follow(true).follow());
    CHECK_FALSE(scene.set_follow(false).follow());
    CHECK(scene.set_angles(-30, 45.5).get("angles") == "-30,45.5");
    CHECK(scene.set_line_width(2.5).get("line-width") == "2.5");

    CHECK(scene.set_background({1, 2, 3}).get("background") == "#010203");
    const Colour colour = scene.set_background({4, 5, 6, 7}).background().value();
    CHECK((colour.red == 4 && colour.green == 5 && colour.blue == 6 && colour.alpha == 7));
    CHECK(scene.set_theme(Theme::dark).get("theme") == "dark");
    CHECK(scene.set_theme(Theme::paper).get("theme") == "paper");
    CHECK(scene.theme() == Theme::paper);

    const std::vector<Layer> all{Layer::source, Layer::series, Layer::circles, Layer::chain, Layer::arrows,
                                 Layer::trail,  Layer::glow,   Layer::fill,    Layer::tip,   Layer::spectrum};
    std::string names;
    for (const Layer layer : all) names += scene.set_layers({layer}).get("layers") + " ";
    CHECK(names == "source series circles chain arrows trail glow fill tip spectrum ");
    CHECK(scene.set_layers({Layer::tip, Layer::circles}).layers().value() == std::vector{Layer::circles, Layer::tip});
    CHECK(scene.set_layers({}).get("layers") == "none");
}

TEST_CASE("doubles arrive exactly") {
    const double value = GENERATE(0.1 + 0.2, 1.0 / 3, std::nextafter(1.0, 2.0), 100 * pi);
    const Complex centre(-value * 1e-200, value * 1e200);
    Scene scene = unit_circle();
    CHECK(scene.set_time(value).time() == value);
    CHECK(scene.set_duration(2 * value).duration() == 2 * value);
    CHECK(scene.set_fps(3 * value).fps().value() == 3 * value);
    CHECK(scene.set_zoom(1e9 * value).zoom() == 1e9 * value);
    CHECK(scene.set_span(1e-30 * value).span().value() == 1e-30 * value);
    CHECK(scene.set_trail(5 * value).trail() == 5 * value);
    CHECK(scene.set_centre(centre).centre().value() == centre);
}

TEST_CASE("typed setters refuse what the flags refuse, and change nothing") {
    Scene scene = unit_circle().set_zoom(3);
    CHECK(contains(message_of<UsageError>([&] { scene.set_zoom(0); }), "--zoom"));
    CHECK_THROWS_AS(scene.set_zoom(NAN), UsageError);
    CHECK_THROWS_AS(scene.set_time(INFINITY), UsageError);
    CHECK_THROWS_AS(scene.set_terms(0), UsageError);
    CHECK_THROWS_AS(scene.set_size(-1, 10), UsageError);
    CHECK_THROWS_AS(scene.set_size(10, 100000), UsageError);
    CHECK_THROWS_AS(scene.set_centre({0, NAN}), UsageError);
    CHECK(scene.zoom() == 3);
    CHECK_FALSE(scene.size());
}

TEST_CASE("a setting implies what its flag does, unless the caller has given the other") {
    CHECK(unit_circle().set("joint", "1").follow());
    CHECK_FALSE(unit_circle().set_follow(false).set("joint", "1").follow());
    CHECK(unit_circle().set_follow(false).reset("follow").set("joint", "1").follow());
    CHECK_FALSE(unit_circle().reset("joint").follow());
}

TEST_CASE("keyframes are checked, sorted and read back") {
    Scene scene = unit_circle();
    CHECK(scene.keyframes().empty());
    scene.set_keyframes({{5, {{"zoom", 100}, {"circles-opacity", 0.5}}, Easing::step}, {1, {{"x", -2}}}});
    CHECK_THROWS_AS(scene.set_keyframes({{0, {{"zom", 1}}}}), UsageError);
    CHECK_THROWS_AS(scene.set_keyframes({{0, {{"blend", 2}}}}), UsageError);
    CHECK_THROWS_AS(scene.set_keyframes({{NAN, {{"zoom", 1}}}}), UsageError);

    const std::vector<Keyframe> keyframes = scene.keyframes();
    REQUIRE(keyframes.size() == 2);
    CHECK((keyframes[0].seconds == 1 && keyframes[0].easing == Easing::smooth));
    CHECK(keyframes[0].values == std::map<std::string, double>{{"x", -2}});
    CHECK((keyframes[1].seconds == 5 && keyframes[1].easing == Easing::step));
    CHECK(keyframes[1].values == std::map<std::string, double>{{"zoom", 100}, {"circles-opacity", 0.5}});
    CHECK(scene.set_keyframes({}).keyframes().empty());
}

TEST_CASE("keyframes reach the renderer") {
    const Scene scene = Scene::preset("heart").set_keyframes({{0, {{"terms", 4}}}});
    CHECK(Renderer().series(scene).term_count() == 4);
}

} // namespace epicycles::test
