#include "views/view_types.hpp"

#include "base/invariant.hpp"
#include "views/plane_view.hpp"
#include "views/space_view.hpp"
#include "views/two_chains_view.hpp"
#include "views/wave_view.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace epi {
namespace {

/// The first that suits a scene is used.
constexpr std::array view_types{&SpaceView::type, &WaveView::type, &TwoChainsView::type, &PlaneView::type};

/// True if the setting asks for the view that is shown, or would replace it with one that is listed before it.
bool chooses_view(const ViewSettingRule& rule, const ViewType& shown, const Scene& scene) {
    if (shown.chosen_by == rule.setting) return true;
    if (rule.is_asked_for(scene)) return false; // It is on, and yet another view is shown.
    const std::span earlier(view_types.begin(), std::ranges::find(view_types, &shown));
    return std::ranges::any_of(earlier, [&](const ViewType* type) { return type->chosen_by == rule.setting; });
}

} // namespace

const ViewType& view_type_for(const Scene& scene, const Model& model) {
    const auto* const found =
        std::ranges::find_if(view_types, [&](const ViewType* type) { return type->suits(scene, model); });
    assert_that(found != view_types.end(), "some view suits every model");
    return **found;
}

std::optional<std::string> why_ignored(ViewSetting setting, const Scene& scene, const Model& model) {
    const ViewSettingRule& rule = view_setting_rules()[static_cast<std::size_t>(setting)];
    const ViewType& type = view_type_for(scene, model);
    const bool has_effect = type.obeys.contains(setting) || chooses_view(rule, type, scene);
    if (!has_effect) return fmt::format("{} cannot {}", type.title, rule.ability);
    const char* const obstacle = rule.obstacle != nullptr ? rule.obstacle(model) : nullptr;
    if (obstacle != nullptr) return obstacle;
    return std::nullopt;
}

void warn_of_ignored_settings(const Scene& scene, const Model& model, Warnings& warnings) {
    for (const ViewSettingRule& rule : view_setting_rules()) {
        if (!rule.is_asked_for(scene)) continue;
        if (const auto reason = why_ignored(rule.setting, scene, model))
            warnings.add(fmt::format("{} is ignored: {}", rule.subject, *reason));
    }
    const ViewType& type = view_type_for(scene, model);
    if (!type.shows_every_chain && model.chain_count() > 1)
        warnings.add(fmt::format("{} shows only the first of the {} chains", type.title, model.chain_count()));
}

} // namespace epi
