// The one table of a scene's settings. Flags, their help, the manual's reference, scene files, copied command lines and
// the library's names all come from it.
#pragma once

#include "scene/scene.hpp"
#include "scene/value_form.hpp"

#include <array>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace epi {

/// What a setting bears on. A command's help lists only the groups that matter to it.
enum class SettingGroup { series, input, picture, layers, time, sound, machines };
/// The headings of the groups, in the order of the enumerators.
inline constexpr std::array setting_group_titles{"Series", "Input", "Picture",         "Layers",
                                                 "Time",   "Sound", "Drawing machines"};

constexpr const char* title_of(SettingGroup group) {
    return setting_group_titles.at(static_cast<std::size_t>(group));
}

/// One setting of a scene, read and written as text.
struct Setting {
    std::string name; ///< The flag, without its dashes.
    SettingGroup group = SettingGroup::series;
    std::string hint; ///< What the value looks like. It is empty for a switch, whose values are "true" and "false".
    std::string help;
    std::function<std::string(const Scene&)> get;
    /// Changes this setting alone. It throws UsageError, and leaves the scene as it was, if the value is refused.
    /// Front ends call change_setting() in app/changes.hpp, which also does what a change implies.
    std::function<void(Scene&, std::string_view)> set;
    ValueForm form;
    bool may_name_file = false; ///< True if the program may open a file that the value names.
};

/// Every setting but the sources and the keyframes.
std::span<const Setting> all_settings();

/// Throws UsageError if no setting has this name.
const Setting& setting_named(std::string_view name);

} // namespace epi
