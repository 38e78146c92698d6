#include "ui/ui_state.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "scene/settings.hpp"
#include "system/wording.hpp"

#include <imgui.h>

#include <algorithm>
#include <functional>
#include <numeric>

namespace epi {

double Performance::frames_per_second() const {
    const auto count = std::min<std::ptrdiff_t>(30, std::ssize(frame_milliseconds));
    return count == 0 ? 0
                      : 1e3 * static_cast<double>(count) /
                            std::accumulate(frame_milliseconds.end() - count, frame_milliseconds.end(), 0.0);
}

void UiState::with_shot(const std::function<void(const Shot&)>& action) {
    editor.attempt([&] {
        const Shot shot = editor.shot();
        if (!shot.model) throw Error("There is nothing to save yet");
        action(shot);
    });
}

std::string UiState::users_text() const {
    const Scene& scene = editor.scene;
    return editor.notice.text() + dialog.shown_text() + scene.analysis.source.name + scene.analysis.other.name +
           scene.look.caption;
}

void UiState::ask_open() {
    dialog.ask("Open a drawing, points, terms, a picture or a scene", "",
               [this](const Path& path) { editor.open(path); });
}

void UiState::save(bool ask) {
    const auto write = [this](const Path& path) { editor.attempt([&] { editor.save(path); }); };
    if (ask || editor.scene_path().empty())
        dialog.ask("Save the scene", "scene.json", write);
    else
        write(Path(editor.scene_path()));
}

void UiState::screenshot() {
    with_shot([this](const Shot& shot) { editor.exports.screenshot(unused_name("epicycles.png"), shot, area.size); });
}

void UiState::toggle_recording() {
    if (editor.exports.recording())
        editor.exports.stop_recording();
    else
        with_shot([this](const Shot& shot) {
            editor.exports.start_recording(unused_name("epicycles.mp4"), shot, area.size);
        });
}

void UiState::copy_command() {
    with_shot([this](const Shot& shot) {
        Scene scene = shot.scene;
        scene.size = area.size;
        std::string command = command_line(scene, "view.png");
        if (command.empty()) {
            const Path path = editor.scene_path().empty() ? unused_name("scene.json") : editor.scene_path();
            editor.save(path);
            const auto word = command_word(whole_path(path).string());
            if (!word) throw Error("{} is saved, but no command can safely hold its name", whole_path(path).string());
            command =
                fmt::format("epicycles render {} --size={}x{} -o view.png", *word, area.size.width, area.size.height);
        }
        ImGui::SetClipboardText(command.c_str());
        editor.notice.say("Copied: " + command);
    });
}

void UiState::fit() {
    editor.dive.stop();
    if (editor.model()) editor.scene.camera = {};
}

void UiState::toggle_follow() {
    Camera& camera = editor.scene.camera;
    if (camera.follow && camera.zoom > 1) camera.centre = view.centre;
    camera.follow = !camera.follow;
    camera.joint = automatic_count;
}

void UiState::toggle_dive() {
    if (!chain.series) return;
    editor.take(Tool::move);
    editor.playing = true;
    editor.dive.toggle(chain, view);
}

} // namespace epi
