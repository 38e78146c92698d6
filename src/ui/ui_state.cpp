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
    for (std::size_t index = 0; index < editor.slides.slide_count(); ++index) {
        const Scene& slide = editor.slides.scene_of(index);
        text += slide.look.caption + source_label(slide.curve.source) + editor.slides.fault_of(index).value_or("");
    }
    return text;
}

void UiState::ask_open() {
    dialog.ask("Open a drawing, points, terms, a picture, a scene or a show", "",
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
    const bool is_show = editor.slides.is_show();
    dialog.ask(is_show ? "Save the show" : "Save the scene", is_show ? "show.json" : "scene.json",
               [this, then](const Path& path) {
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

void UiState::close_dialogs() {
    dialog.close();
    gallery = false;
    quitting = Quitting::not_asked;
}

Scene UiState::scene_shown() const {
    const Snapshot snapshot = editor.snapshot();
    if (!snapshot.model) throw Error("There is nothing to save yet");
    ScreenLayout layout = shown;
    layout.size = snapshot.scene.size.value_or(shown.size);
    Scene still = scene_on_screen(snapshot, layout);
    if (window.transparent()) still.look.background = still.look.background.value_or(Colour{});
    return still;
}

void UiState::screenshot() {
    editor.attempt([this] { editor.start_export(scene_shown(), {.path = unused_name("epicycles.png")}); });
}

void UiState::toggle_recording() {
    if (editor.exports.recording()) {
        editor.exports.stop_recording();
        return;
    }
    with_snapshot([this](const Snapshot& snapshot) {
        editor.exports.start_recording(unused_name("epicycles.mp4"), editor.slides.frame(snapshot));
    });
}

void UiState::copy_command() {
    editor.attempt([this] {
        const std::string command = editor.command_for(scene_shown(), {});
        ImGui::SetClipboardText(command.c_str());
        editor.notice.say("Copied: " + command);
    });
}

void UiState::quit_now() {
    quitting = Quitting::confirmed;
    window.close();
}

void UiState::start_presenting(bool from_start) {
    if (from_start)
        editor.slides.restart();
    else if (editor.slides.is_black())
        editor.slides.toggle_black();
    editor.playing = true;
    editor.notice.clear();
    editor.choose_tool(Tool::move);
    presenting = true;
    panels = false;
    if (!window.full_screen()) window.toggle_full_screen();
}

void UiState::stop_presenting() {
    if (window.full_screen()) window.toggle_full_screen();
    if (presenting) panels = true;
    presenting = false;
}

void UiState::fit() {
    if (editor.model()) editor.take_camera(shown.view) = {};
}

void UiState::toggle_follow() {
    Camera& camera = editor.take_camera(shown.view);
    // A camera that is zoomed in stays where it is when it stops following.
    if (camera.follow && camera.zoom > 1) camera.centre = shown.view.centre;
    camera.follow = !camera.follow;
    camera.joint.reset();
}

} // namespace epi
