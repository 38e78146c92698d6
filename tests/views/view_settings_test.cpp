// Tests that each view either obeys a setting or warns that it does not.

#include "support/display_lists.hpp"
#include "support/testing.hpp"
#include "views/view_types.hpp"

#include <algorithm>

namespace epi::test {
namespace {

constexpr const char* all_but_fill = "layers=source,series,circles,chain,arrows,trail,glow,tip";

/// Each of the ways to ask for a setting.
std::vector<std::string> ways_to_ask_for(ViewSetting setting) {
    switch (setting) {
    case ViewSetting::wave: return {"wave=true"};
    case ViewSetting::two_chains: return {"two-chains=true"};
    case ViewSetting::inset: return {"inset=true"};
    case ViewSetting::fill: return {std::string(all_but_fill) + ",fill"};
    case ViewSetting::halo: return {"glow-colour=red", "glow-width=30"};
    case ViewSetting::show_travel: return {"show-travel=true"};
    case ViewSetting::show_jumps: return {"show-jumps=true"};
    case ViewSetting::angles: return {"angles=70,10"};
    case ViewSetting::orbit: return {"orbit=true"};
    }
    throw Error("the test does not know how to ask for this setting");
}

/// A scene in which the setting would matter: an open curve for jumps, and otherwise two closed strokes.
Scene scene_sensitive_to(ViewSetting setting, const std::string& settings) {
    const std::string all = fmt::format("{} terms=81 time=0.6 {}", all_but_fill, settings);
    if (setting == ViewSetting::show_jumps) return scene_of("formula:t; t*t", all);
    return scene_of_file("stroke,x,y,z\n0,0,0,0\n0,2,0,1\n0,0,2,2\n0,0,0,0\n1,3,0,0\n1,5,0,1\n1,3,2,2\n1,3,0,0\n", all);
}

bool warns_of(const ViewSettingRule& rule, const Scene& scene) {
    Warnings warnings;
    warn_of_ignored_settings(scene, *model_of(scene), warnings);
    return std::ranges::any_of(warnings.take(), [&](const std::string& warning) {
        return warning.starts_with(fmt::format("{} is ignored: ", rule.subject));
    });
}

void expect_change_or_warning(const ViewSettingRule& rule, const Scene& without, const Scene& with) {
    constexpr double share = 0.3; // An orbit has not moved the camera in the first frame.
    const bool changes = svg_text_of(list_of(with, share)) != svg_text_of(list_of(without, share));
    const bool warns = warns_of(rule, with);
    CAPTURE(changes, warns);
    CHECK(changes != warns);
    CHECK_FALSE(warns_of(rule, without));
}

TEST_CASE("In every view a setting changes the picture or is warned of, but never both") {
    const auto [title, choice] =
        GENERATE(std::pair{"the plane view", ""}, std::pair{"the wave view", "wave=true"},
                 std::pair{"the view with two chains", "two-chains=true"}, std::pair{"the 3D view", "3d=true"});
    for (const ViewSettingRule& rule : view_setting_rules()) {
        const Scene in_view = scene_sensitive_to(rule.setting, choice);
        REQUIRE(view_type_for(in_view, *model_of(in_view)).title == title);
        for (const std::string& way : ways_to_ask_for(rule.setting)) {
            CAPTURE(title, way);
            // The setting that chooses this view is compared with the plane view.
            const Scene without = way == choice ? scene_sensitive_to(rule.setting, "") : in_view;
            expect_change_or_warning(rule, without,
                                     scene_sensitive_to(rule.setting, fmt::format("{} {}", choice, way)));
        }
    }
}

TEST_CASE("For a function of time or a morph a setting changes the picture or is warned of") {
    for (const ViewSettingRule& rule : view_setting_rules())
        for (const std::string& way : ways_to_ask_for(rule.setting)) {
            CAPTURE(way);
            // A morph lifts its pen only where both of its curves do, so it goes from a curve to itself.
            const auto morph = [&](const std::string& settings) {
                Scene scene = scene_sensitive_to(rule.setting, "blend=0.3 " + settings);
                scene.curve.second = SecondCurve{.combination = Combination::morph, .source = scene.curve.source};
                return scene;
            };
            expect_change_or_warning(rule, morph(""), morph(way));

            const std::string usual = fmt::format("{} terms=20 time=0.6 ", all_but_fill);
            const Scene asking = scene_of("formula:t", usual + way);
            if (rule.setting == ViewSetting::wave)
                CHECK_FALSE(warns_of(rule, asking)); // It is shown as a wave anyway.
            else
                expect_change_or_warning(rule, scene_of("formula:t", usual), asking);
        }
}

TEST_CASE("A setting that would choose another view stays available") {
    const Scene plane = scene_of("preset:circle", "");
    CHECK_FALSE(why_ignored(ViewSetting::wave, plane, *model_of(plane)));
    CHECK_FALSE(why_ignored(ViewSetting::two_chains, plane, *model_of(plane)));
    const Scene wave = scene_of("preset:circle", "wave=true");
    CHECK(why_ignored(ViewSetting::two_chains, wave, *model_of(wave)));
}

TEST_CASE("A view that shows only the first chain says so") {
    const auto warnings_with = [](const std::string& settings) {
        const Scene scene = scene_of_file("0,0\n2,0\n0,2\n\n3,0\n5,0\n3,2\n", settings);
        Warnings warnings;
        warn_of_ignored_settings(scene, *model_of(scene), warnings);
        return warnings.take();
    };
    CHECK(warnings_with("split=true").empty());
    CHECK(warnings_with("wave=true").empty());
    CHECK(warnings_with("split=true wave=true") ==
          std::vector<std::string>{"the wave view shows only the first of the 2 chains"});
    CHECK(warnings_with("split=true two-chains=true").size() == 1);
}

} // namespace
} // namespace epi::test
