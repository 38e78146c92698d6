#include "editor/autosave.hpp"

#include "base/error.hpp"
#include "editor/edits.hpp"
#include "storage/scene_file.hpp"
#include "system/files.hpp"

#include <system_error>

namespace epi {
namespace {

bool is_empty_sketch(const Source& source) {
    const Drawing* const sketch = sketch_of(source);
    return sketch != nullptr && sketch->strokes.empty();
}

void write_copy(const Path& path, const Scene& scene, bool owns_file) try {
    if (path.empty()) throw FileError("this system has no folder for it");
    make_folders(path.parent_path());
    if (!owns_file && file_info(path).exists()) replace_file(path, unused_name(path));
    if (is_empty_sketch(scene.curve.source))
        remove_path(path);
    else
        write_file(path, write_scene(scene));
} catch (const std::system_error& fault) {
    throw FileError("{}: {}", path.string(), fault.code().message());
}

} // namespace

std::optional<Scene> Autosave::restore(Notice& notice) {
    if (!file_info(path_).exists()) return std::nullopt;
    try {
        Scene scene = read_scene(read_file(path_));
        safe_work_ = scene.curve.source;
        owns_file_ = true;
        notice.say("Your unsaved work is back. Ctrl+S saves it.");
        return scene;
    } catch (const Error& fault) {
        notice.complain(fmt::format("{}: {}", path_.string(), fault.what()));
        return std::nullopt;
    }
}

bool Autosave::needs_writing(const Scene& scene) const {
    const Source& work = scene.curve.source;
    if (!exists_only_in_memory(work) || work == safe_work_) return false;
    // An empty sketch matters only if it replaces the work in the file.
    return owns_file_ || !is_empty_sketch(work);
}

void Autosave::start_writing(const Scene& scene) {
    since_attempt_.lap();
    writing_.start([path = path_, scene, owns_file = owns_file_](Job& /*job*/) {
        write_copy(path, scene, owns_file);
        return scene.curve.source;
    });
}

void Autosave::collect(bool waits) {
    if (!writing_.running()) return;
    if (!writing_.wait_until(waits ? std::nullopt : std::optional(std::chrono::steady_clock::now()))) return;
    try {
        safe_work_ = writing_.take();
        owns_file_ = true;
        failure_.reset();
    } catch (const std::exception& fault) {
        failure_ = fault.what();
    }
}

void Autosave::update(const Scene& scene) {
    constexpr double seconds_between_attempts = 2;
    collect(false);
    if (writing_.running()) return;
    // Whatever is drawn after another source has been shown is new work.
    if (!exists_only_in_memory(scene.curve.source)) owns_file_ = false;
    if (!needs_writing(scene))
        failure_.reset();
    else if (!failure_ || since_attempt_.seconds() > seconds_between_attempts)
        start_writing(scene);
}

bool Autosave::flush(const Scene& scene) try {
    collect(true);
    if (!needs_writing(scene)) return true;
    start_writing(scene);
    collect(true);
    return !needs_writing(scene) || is_empty_sketch(scene.curve.source);
} catch (const std::exception& fault) {
    failure_ = fault.what();
    return false;
}

void Autosave::mark_opened(const Scene& scene) {
    collect(true);
    safe_work_ = scene.curve.source;
    owns_file_ = false;
    failure_.reset();
}

void Autosave::mark_saved(const Scene& scene) {
    collect(true);
    if (owns_file_ && exists_only_in_memory(scene.curve.source)) remove_path(path_);
    mark_opened(scene);
}

} // namespace epi
