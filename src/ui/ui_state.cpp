#include "ui/ui_state.hpp"

#include "base/error.hpp"
#include "system/files.hpp"

#include <imgui.h>

#include <algorithm>
#include <numeric>

namespace epi {

double Performance::frames_per_second() const {
    const auto count = std::min<std::ptrdiff_t>(30, std::ssize(frame_milliseconds));
    if (count == 0) return 0;
    const double milliseconds = std::accumulate(frame_milliseconds.end() - count, frame_milliseconds.end(), 0.0);
    return 1e3 * static_cast<double>(count) / milliseconds;
}

void UiState::with_snapshot(const std::function<void(const Snapshot&)>& action) {
    editor.attempt([&] {
        const Snapshot snapshot = editor.snapshot();
        if (!snapshot.model) throw Error("There is nothing to save yet");
        action(snapshot);
    });
}

std::string UiState::users_text() const {
    const Scene& scene = editor.scene;
    std::string text = editor.notice.text() + dialog.shown_text() + scene.look.caption;
    text += source_words(scene.curve.source).value_or("");
    if (scene.curve.second) text += source_words(scene.curve.second->source).value_or("");
    return text;
}

void UiState::ask_open() {
    dialog.ask("Open a drawing, points, terms, a picture or a scene", "",
               [this](const Path& path) { editor.open(path); });
}

void UiState::save() {
    const std::optional<Path> path = editor.scene_file();
    if (path)
        editor.attempt([&] { editor.save(*path); });
    else
        save_as();
}

void UiState::save_as(const std::function<void()>& then) {
    dialog.ask("Save the scene", "scene.json", [this, then](const Path& path) {
        editor.attempt([&] {
            editor.save(path);
            if (then) then();
        });
    });
}

void UiState::ask_export(OutputKind kind, std::string title, const std::string& suggestion) {
    dialog.ask(std::move(title), suggestion, [this, kind](const Path& path) {
        with_snapshot(
            [&](const Snapshot& snapshot) { editor.start_export(snapshot.scene, {.kind = kind, .path = path}); });
    });
}

void UiState::screenshot() {
    with_snapshot([this](const Snapshot& snapshot) {
        editor.start_export(scene_on_screen(snapshot, shown), {.path = unused_name("epicycles.png")});
    });
}

void UiState::toggle_recording() {
    if (editor.exports.recording()) {
        editor.exports.stop_recording();
        return;
    }
    with_snapshot([this](const Snapshot& snapshot) {
        editor.exports.start_recording(unused_name("epicycles.mp4"), snapshot, shown.size);
    });
}

void UiState::copy_command() {
    with_snapshot([this](const Snapshot& snapshot) {
        const std::string command = editor.command_for(scene_on_screen(snapshot, shown), {});
        ImGui::SetClipboardText(command.c_str());
        editor.notice.say("Copied: " + command);
    });
}

void UiState::quit_now() {
    quitting = Quitting::confirmed;
    window.close();
}

void UiState::fit() {
    editor.dive.stop();
    if (editor.model()) editor.scene.camera = {};
}

void UiState::toggle_follow() {
    Camera& camera = editor.scene.camera;
    // A camera that is zoomed in stays where it is when it stops following.
    if (camera.follow && camera.zoom > 1) camera.centre = shown.view.centre;
    camera.follow = !camera.follow;
    camera.joint.reset();
}

} // namespace epi
