// Writes a scene as a shell command that renders it.
#pragma once

#include "scene/scene.hpp"
#include "system/path.hpp"

#include <optional>
#include <string>

namespace epi {

/// Returns a command that gives the scene by flags alone. There is none for a scene with keyframes, for a source that
/// is not in a file of its own, or for text that the user's shell cannot be given safely.
std::optional<std::string> shell_command_for(const Scene& scene, std::string_view output);

/// Returns a command that renders a scene file. There is none if the shell cannot be given its name safely.
std::optional<std::string> shell_command_for(const Path& scene_file, std::string_view output);

} // namespace epi
