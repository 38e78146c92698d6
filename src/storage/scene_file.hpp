#pragma once

#include "scene/scene.hpp"
#include "system/files.hpp"

namespace epi {

/// The scene as JSON that holds its sources too, so that it opens anywhere and refers to no other file.
std::string write_scene(Scene scene);
bool is_scene(std::string_view bytes);
Scene read_scene(std::string_view bytes);

/// A scene file's scene, or else `base` with the file as its source.
Scene open_scene(const Path& path, Scene base = {});

} // namespace epi
