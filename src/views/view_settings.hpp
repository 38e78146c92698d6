// The settings that only some views can obey. Every view obeys all other settings.
#pragma once

#include "analysis/model.hpp"
#include "scene/scene.hpp"

#include <initializer_list>
#include <span>
#include <string_view>

namespace epi {

/// `halo` stands for the colour and the width of the layer `glow`.
enum class ViewSetting { wave, two_chains, inset, fill, halo, show_travel, show_jumps, angles, orbit };

/// A set of ViewSetting values.
class ViewSettings {
public:
    constexpr ViewSettings(std::initializer_list<ViewSetting> settings) {
        for (const ViewSetting setting : settings) bits_ |= bit_of(setting);
    }
    [[nodiscard]] constexpr bool contains(ViewSetting setting) const { return (bits_ & bit_of(setting)) != 0; }

private:
    static constexpr unsigned bit_of(ViewSetting setting) { return 1U << static_cast<unsigned>(setting); }

    unsigned bits_ = 0;
};

/// How to tell the user about one of these settings.
struct ViewSettingRule {
    ViewSetting setting;
    std::string_view subject; ///< Starts the sentence "... is ignored".
    std::string_view ability; ///< Completes the sentence "the 3D view cannot ...".
    bool (*is_asked_for)(const Scene& scene) = nullptr;
    /// Optional. Returns why the model rules the setting out in any view, or null if it does not.
    const char* (*obstacle)(const Model& model) = nullptr;
};

/// One rule for each ViewSetting, in the order of the enumerators.
std::span<const ViewSettingRule> view_setting_rules();

} // namespace epi
