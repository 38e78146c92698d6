#include "editor/autosave.hpp"
#include "base/error.hpp"
#include "storage/scene_file.hpp"

#include <chrono>
#include <utility>

namespace epi {
namespace {

constexpr std::chrono::hours forever(1);

} // namespace

std::optional<Scene> Autosave::restore(Notice& notice) {
    if (!facts_of(path_).exists()) return std::nullopt;
    try {
        Scene scene = read_scene(read_file(path_));
        kept_ = scene.analysis.source.made;
        ours_ = true;
        notice.say("Your unsaved work is back. Ctrl+S saves it.");
        return scene;
    } catch (const Error& fault) {
        notice.complain(fmt::format("{}: {}", path_.string(), fault.what()));
        return std::nullopt;
    }
}

void Autosave::update(const Scene& scene, Notice& notice, bool finally) {
    const auto& work = scene.analysis.source.made;
    const auto patience = finally ? forever : std::chrono::hours(0);
    try {
        writing_.poll(patience);
        if (!work) ours_ = false;
        if (path_.empty() || writing_.running() || !work || work == kept_) return;
        kept_ = work;
        const bool blank = work->drawing.strokes.empty() && work->series.curves.empty();
        if (blank && !ours_) return;
        writing_.start([path = path_, scene, blank, ours = std::exchange(ours_, true)](Job& /*job*/) {
            make_folders(path.parent_path());
            if (!ours && facts_of(path).exists()) replace_file(path, unused_name(path)); // not ours to lose
            if (blank)
                remove_path(path);
            else
                write_file(path, write_scene(scene));
            return true;
        });
        writing_.poll(patience);
    } catch (const std::exception& fault) {
        notice.complain(fmt::format("Autosave failed: {}", fault.what()));
    }
}

void Autosave::mark_saved(const Scene& scene) {
    kept_ = scene.analysis.source.made;
    ours_ = false;
}

void Autosave::discard(const Scene& scene) {
    Notice unheard;
    update(scene, unheard, true);
    if (ours_) remove_path(path_);
    mark_saved(scene);
}

} // namespace epi
