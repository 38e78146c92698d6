// Opening and saving. A document is a scene as a front end holds it, with what is known of where it came from.
#pragma once

#include "scene/scene.hpp"
#include "system/path.hpp"

#include <optional>
#include <set>
#include <string>

namespace epi {

struct Document {
    Scene scene;
    /// The absolute path of the scene file from which the scene was read, if any.
    std::optional<Path> scene_file;
    /// The settings that the user has given since the scene was opened. See change_setting().
    std::set<std::string, std::less<>> given_settings;
};

/// Opens any file that the program reads, or standard input for "-". A scene file gives its own scene. Any other file
/// becomes the source of a scene with default settings. Errors name the file.
Document open_document(const Path& path);

/// Throws FileError if `output` is a file that the document was read from: its scene file, a source, or its font.
void refuse_to_overwrite_input(const Document& document, const Path& output);

/// Writes a scene file, whatever the name's extension. This is the only way in which a scene file that was opened can
/// be replaced. It still refuses to write over a source or a font.
void save_scene(const Scene& scene, const Path& path);

} // namespace epi
