// The flags that give a scene: its source, and the settings in scene/settings.hpp.
#pragma once

#include "app/document.hpp"
#include "cli/command.hpp"
#include "scene/settings.hpp"

#include <string_view>
#include <vector>

namespace epi {

/// The shared flags that a command's --help lists. The command accepts all the others too.
struct ShortHelp {
    std::vector<SettingGroup> groups;
    std::vector<std::string_view> flags; ///< Single settings of other groups, and flags of the device.
};

/// The short help of a command that prints something about the series.
ShortHelp short_help_for_series();
/// The short help of a command that draws the scene.
ShortHelp short_help_for_pictures();

/// Returns `options`, followed by the flags of the sources, of the settings and of the device.
std::vector<Option> with_scene_options(std::vector<Option> options, const ShortHelp& short_help);

/// The same, for a command that also takes several files as a show. It has the show's flags too.
std::vector<Option> with_show_options(std::vector<Option> options, const ShortHelp& short_help);

/// True if the user gave a file, a preset, a text, a formula or the lesson.
bool names_source(const Arguments& arguments);

/// Opens the sources, or the default scene if there is none, and changes the settings that were given. Wrong usage is
/// reported before any file is read.
Document document_from(const Arguments& arguments);

} // namespace epi
