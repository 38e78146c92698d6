#include "app/changes.hpp"

#include "scene/settings.hpp"

#include <optional>
#include <vector>

namespace epi {
namespace {

/// When the setting `cause` is given, the setting `effect` gets `value`, or else the same value as `cause`.
struct Implication {
    std::string cause;
    std::string effect;
    std::optional<std::string> value;
};

std::vector<Implication> make_implications() {
    std::vector<Implication> implications{{.cause = "joint", .effect = "follow", .value = "true"},
                                          {.cause = "tolerance", .effect = "terms", .value = "auto"},
                                          {.cause = "fade", .effect = "dense-fade"}};
    // A scene file's widths for single layers would otherwise hide the new width for all.
    for (const Setting& setting : all_settings())
        if (setting.group == SettingGroup::layers && setting.name.ends_with("-width"))
            implications.push_back({.cause = "line-width", .effect = setting.name, .value = "auto"});
    return implications;
}

} // namespace

void change_setting(Document& document, std::string_view name, std::string_view value) {
    static const std::vector<Implication> implications = make_implications();
    const auto set_in_every_scene = [&](std::string_view setting_name, std::string_view text) {
        const Setting& setting = setting_named(setting_name);
        document.for_each_scene([&](Scene& scene) { setting.set(scene, text); });
    };
    set_in_every_scene(name, value);
    document.given_settings.emplace(name);
    for (const Implication& implication : implications)
        if (implication.cause == name && !document.given_settings.contains(implication.effect))
            set_in_every_scene(implication.effect, implication.value.value_or(std::string(value)));
}

void change_setting(Scene& scene, std::string_view name, std::string_view value) {
    Document document{.scene = scene};
    change_setting(document, name, value);
    scene = std::move(document.scene);
}

} // namespace epi
