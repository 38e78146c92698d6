#include "views/view_settings.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

bool asks_for_fill(const Scene& scene) {
    const std::optional<Layers>& layers = scene.look.layers;
    return layers ? layers->test(index_of(Layer::fill)) : scene.motion.ending == Ending::reveal;
}

bool styles_halo(const Scene& scene) {
    return scene.look.colours[index_of(Layer::glow)] || scene.look.widths[index_of(Layer::glow)];
}

constexpr auto rules = std::to_array<ViewSettingRule>({
    {.setting = ViewSetting::wave,
     .subject = "--wave",
     .ability = "unroll the height as a wave",
     .is_asked_for = [](const Scene& scene) { return scene.look.wave; }},
    {.setting = ViewSetting::two_chains,
     .subject = "--two-chains",
     .ability = "draw one chain for x and one for y",
     .is_asked_for = [](const Scene& scene) { return scene.look.two_chains; }},
    {.setting = ViewSetting::inset,
     .subject = "--inset",
     .ability = "show an inset",
     .is_asked_for = [](const Scene& scene) { return scene.look.inset; }},
    {.setting = ViewSetting::fill,
     .subject = "the fill of --layers or --ending reveal",
     .ability = "fill shapes",
     .is_asked_for = asks_for_fill,
     .obstacle = [](const Model& model) { return model.is<Morph>() ? "a morph has no shapes to fill" : nullptr; }},
    {.setting = ViewSetting::halo,
     .subject = "--glow-colour or --glow-width",
     .ability = "draw a halo round the trail",
     .is_asked_for = styles_halo},
    {.setting = ViewSetting::show_travel,
     .subject = "--show-travel",
     .ability = "lift the pen, so it always draws the moves between strokes",
     .is_asked_for = [](const Scene& scene) { return scene.look.show_travel; }},
    {.setting = ViewSetting::show_jumps,
     .subject = "--show-jumps",
     .ability = "lift the pen, so it always draws the jumps",
     .is_asked_for = [](const Scene& scene) { return scene.look.show_jumps; },
     .obstacle = [](const Model& model) { return model.is<Morph>() ? "a morph always draws the jumps" : nullptr; }},
    {.setting = ViewSetting::angles,
     .subject = "--angles",
     .ability = "look from an angle; that needs a curve in space",
     .is_asked_for = [](const Scene& scene) { return scene.camera.angles.has_value(); }},
    {.setting = ViewSetting::orbit,
     .subject = "--orbit",
     .ability = "go round the curve; that needs a curve in space",
     .is_asked_for = [](const Scene& scene) { return scene.motion.orbit; }},
});
static_assert(std::ranges::is_sorted(rules, {}, &ViewSettingRule::setting));

} // namespace

std::span<const ViewSettingRule> view_setting_rules() {
    return rules;
}

} // namespace epi
