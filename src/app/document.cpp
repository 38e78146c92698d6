#include "app/document.hpp"

#include "base/error.hpp"
#include "storage/scene_file.hpp"
#include "system/files.hpp"

namespace epi {
namespace {

/// True if `path` is the file that the source was read from.
bool is_file_of(const Source& source, const Path& path) {
    if (const std::optional<Path> original = path_on_disk(source)) return same_file(*original, path);
    const auto* const file = std::get_if<FileSource>(&source);
    if (file == nullptr) return false;
    // This source came inside a scene file. A file of its name is its original only if the bytes are the same.
    return file->name != "-" && same_file(file->name, path) && file_info(path).size == file->bytes->size() &&
           read_file(path) == *file->bytes;
}

} // namespace

Document open_document(const Path& path) {
    const Source source = file_source(path);
    const auto* const file = std::get_if<FileSource>(&source);
    if (file == nullptr || !is_scene(*file->bytes)) return {.scene = scene_with_source(source)};
    try {
        return {.scene = read_scene(*file->bytes), .scene_file = file->read_from};
    } catch (FileError& fault) {
        fault.add_subject(source_label(source));
        throw;
    } catch (const Error& fault) {
        // Even a wrong value of a setting is the file's fault here, and not wrong usage.
        throw InputError("{}: {}", source_label(source), fault.what());
    }
}

void refuse_to_overwrite_input(const Document& document, const Path& output) {
    if (output == "-") return;
    const CurveSettings& curve = document.scene.curve;
    const bool is_input = is_file_of(curve.source, output) ||
                          (curve.second && is_file_of(curve.second->source, output)) || same_file(curve.font, output) ||
                          (document.scene_file && same_file(*document.scene_file, output));
    if (is_input) throw FileError("{}: this is the input; choose another name for the output", output.string());
}

void save_scene(const Scene& scene, const Path& path) {
    refuse_to_overwrite_input({.scene = scene}, path);
    write_file(path, write_scene(scene));
}

} // namespace epi
