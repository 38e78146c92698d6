// The functions of Editor that open, save and export files.

#include "app/command_line.hpp"
#include "base/error.hpp"
#include "editor/editor.hpp"
#include "system/files.hpp"

namespace epi {

void Editor::take_document(Document document) {
    refuse_performance(document);
    scene = std::move(document.scene);
    scene_file_ = document.scene_file;
    if (!replaced_) playhead = scene.motion.time;
    if (document.show)
        slides.open(std::move(*document.show));
    else
        slides.close();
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
    opening_.start([paths = opening.paths](Job& /*job*/) { return open_documents(paths); });
    opening_purpose_ = std::move(opening);
}

void Editor::update_files() {
    // A reload would drop the changes that the user has made to a show.
    if (watch_.changed() && !slides.has_unsaved_changes())
        start_opening({.paths = {watch_.path().value()}, .is_reload = true});
    attempt([&] {
        auto opened = opening_.poll();
        if (opened && !opening_.job().cancellation.requested()) receive(std::move(*opened));
    });
}

void Editor::open(std::vector<Path> paths) {
    start_opening({.paths = std::move(paths)});
}

void Editor::open(Document opened) {
    refuse_performance(opened);
    const Source source = opened.scene.curve.source;
    if (!opened.scene_file && !opened.show) {
        show(source);
        if (const std::optional<Path> path = path_on_disk(source)) watch_.watch(*path);
    } else if (slides.has_unsaved_changes()) {
        slides.insert(opened.show ? std::move(opened.show->slides) : std::vector<Slide>{{.scene = opened.scene}});
        notice.say("The show has unsaved changes, so this was added to it.");
    } else {
        show(source);
        take_document(std::move(opened));
    }
}

void Editor::open_second(const Path& path, Combination combination) {
    start_opening({.paths = {path}, .combination = combination});
}

void Editor::receive(Document opened) {
    const Source source = opened.scene.curve.source;
    if (const std::optional<Combination> combination = opening_purpose_.combination) {
        history_.remember(scene);
        scene.curve.second = SecondCurve{.combination = *combination, .source = source};
    } else if (opening_purpose_.is_reload && !opened.scene_file) {
        scene.curve.source = source;
    } else {
        open(std::move(opened));
    }
}

void Editor::save(const Path& path) {
    if (const std::optional<Show> whole = slides.show_to_save())
        save_show(*whole, path);
    else
        save_scene(scene, path);
    slides.mark_saved();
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

void Editor::start_show_export(const Path& path) {
    exports.start({.scene = scene, .scene_file = scene_file_, .show = slides.show()}, {.path = path}, std::nullopt);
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

} // namespace epi
