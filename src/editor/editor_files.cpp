// The functions of Editor that open, save and export files.

#include "app/command_line.hpp"
#include "base/error.hpp"
#include "editor/editor.hpp"
#include "system/files.hpp"

namespace epi {

void Editor::take_document(Document document) {
    scene = std::move(document.scene);
    scene_file_ = document.scene_file;
    playhead = scene.motion.time;
    if (const std::optional<Path> path = scene_file_ ? scene_file_ : path_on_disk(scene.curve.source)) {
        watch_.watch(*path);
        autosave_.mark_opened(scene);
    }
}

void Editor::restore_unsaved() {
    std::optional<Scene> unsaved = autosave_.restore(notice);
    if (!unsaved) return;
    scene = std::move(*unsaved);
    playhead = scene.motion.time;
}

void Editor::cancel_loading() {
    opening_.cancel();
    loader_.cancel();
}

void Editor::start_opening(Opening opening) {
    opening_.start([path = opening.path](Job& /*job*/) { return open_document(path); });
    opening_purpose_ = std::move(opening);
}

void Editor::open(const Path& path) {
    start_opening({.path = path});
}

void Editor::open_second(const Path& path, Combination combination) {
    start_opening({.path = path, .combination = combination});
}

void Editor::receive(Document opened) {
    const Source source = opened.scene.curve.source;
    if (const std::optional<Combination> combination = opening_purpose_.combination) {
        history_.remember(scene);
        scene.curve.second = SecondCurve{.combination = *combination, .source = source};
    } else if (opened.scene_file) {
        show(source);
        take_document(std::move(opened));
    } else if (opening_purpose_.is_reload) {
        scene.curve.source = source;
    } else {
        show(source);
        if (const std::optional<Path> path = path_on_disk(source)) watch_.watch(*path);
    }
}

void Editor::save(const Path& path) {
    save_scene(scene, path);
    scene_file_ = absolute_path(path);
    // This change of the file is the window's own, and must not be reloaded.
    if (watch_.path() && same_file(*watch_.path(), path)) watch_.watch(*scene_file_);
    autosave_.mark_saved(scene);
    notice.say("Saved " + scene_file_->string());
}

void Editor::start_export(Scene wanted, Output output) {
    std::optional<BuiltModel> known;
    if (model()) known = BuiltModel{.scene = loader_.loaded().value(), .model = video_.latest(model())};
    exports.start({.scene = std::move(wanted), .scene_file = scene_file_}, std::move(output), std::move(known));
}

std::string Editor::command_for(const Scene& on_screen, const Path& folder) const {
    constexpr std::string_view picture = "view.png";
    if (const std::optional<std::string> by_flags = shell_command_for(on_screen, picture)) return *by_flags;
    const Path path = absolute_path(unused_name(folder / "epicycles-view.json"));
    const std::optional<std::string> by_file = shell_command_for(path, picture);
    if (!by_file) throw Error("No command can safely hold the name {}", path.string());
    save_scene(on_screen, path);
    return *by_file;
}

Scene Editor::scene_for_loop(Size size) const {
    Scene loop = scene;
    Motion& motion = loop.motion;
    loop.size = size;
    if (motion.ending == Ending::none) motion.ending = Ending::loop;
    if (!motion.keyframes.empty()) return loop;
    // Zoomed in, the clip covers only a little of the curve, so it starts at the part that is on screen.
    if (loop.camera.zoom > 1) motion.time = playhead;
    // The loop plays at the window's speed, and lasts one period.
    if (motion.speed > 0) {
        motion.duration /= motion.speed;
        motion.speed = 1;
    }
    return loop;
}

} // namespace epi
