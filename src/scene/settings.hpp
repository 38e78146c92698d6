#pragma once

#include "scene/scene.hpp"

#include <functional>
#include <string>
#include <vector>

namespace epi {

/// One setting of a scene, as text. Flags, scene files and copied command lines all go through these.
struct Setting {
    std::string name;
    std::string group;
    std::string hint; ///< what the value looks like; empty for a switch, whose values are "true" and "false"
    std::string help;
    std::function<std::string()> get;
    std::function<void(std::string_view)> set; ///< throws UsageError
};

/// All settings but the sources and the keyframes. They refer to `scene`.
std::vector<Setting> settings_of(Scene& scene);
void apply_setting(Scene& scene, std::string_view name, std::string_view value);

/// A shell command that renders the scene. It is empty where that needs a scene file: for keyframes, for what
/// was drawn or edited in the window, and for text that the user's shell cannot be given safely.
std::string command_line(Scene scene, std::string_view output);

} // namespace epi
