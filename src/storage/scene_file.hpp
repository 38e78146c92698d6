// Scene files. Each is JSON that holds every setting and the sources' own bytes, so that it opens on any machine.
#pragma once

#include "scene/scene.hpp"

#include <string>
#include <string_view>

namespace epi {

/// Returns the text of a scene file, in the newest format version.
std::string write_scene(const Scene& scene);

/// True if the bytes look like a scene file of any version.
bool is_scene(std::string_view bytes);

/// Reads a scene file of any released version. Errors name the place, but not the file.
Scene read_scene(std::string_view bytes);

} // namespace epi
