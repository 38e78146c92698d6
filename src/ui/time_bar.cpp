// The bar below the drawing: playing, time, N and speed, and the buttons that a presenter needs most.

#include "base/text.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

void draw_play_buttons(Editor& editor) {
    if (ImGui::Button(editor.playing ? "Pause###play" : "Play###play", {ui::em(4), 0}))
        editor.playing = !editor.playing;
    ImGui::PushButtonRepeat(true);
    ImGui::SameLine();
    if (ImGui::ArrowButton("back", ImGuiDir_Left)) editor.step(-1);
    ImGui::SameLine();
    if (ImGui::ArrowButton("on", ImGuiDir_Right)) editor.step(1);
    ImGui::PopButtonRepeat();
}

void draw_time_slider(Editor& editor) {
    // After the first period the trail is whole, and scrubbing keeps it so. A held ending would hide the circles.
    const double periods = editor.scene.motion.holds() ? 0 : std::min(1.0, std::floor(editor.playhead));
    double share = editor.playhead - std::floor(editor.playhead);
    if (ui::slider("#time", share, 0, 0.9999, "time %.3f")) editor.playhead = periods + share;
    if (ImGui::IsItemActive()) editor.playing = false;
}

void draw_terms_slider(UiState& state) {
    Editor& editor = state.editor;
    // The label shows the N of the picture. While more samples are being taken, the handle is ahead of that.
    const std::size_t shown = state.circles.count;
    const std::size_t asked = std::min(editor.scene.terms.number().value_or(shown), editor.most_terms());
    const bool is_ahead = editor.loading() != nullptr && asked > shown;
    auto terms = static_cast<double>(is_ahead ? asked : std::max<std::size_t>(1, shown));
    // While it is typed into, the slider needs a format with a number in it.
    const bool typing = ImGui::GetIO().KeyCtrl || ImGui::GetIO().WantTextInput;
    const std::string format = typing ? "N = %.0f" : fmt::format("N = {}", grouped(shown));
    if (ui::slider("#terms", terms, 1, static_cast<double>(editor.most_terms()), format.c_str(), true))
        editor.scene.terms = Count(static_cast<std::size_t>(std::round(terms)));
    ui::hint("The number of terms. Ctrl+click to type one.");
}

void draw_first_row(UiState& state) {
    draw_play_buttons(state.editor);
    const float width = ImGui::GetContentRegionAvail().x - ui::em(8.4F);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(0.42F * width);
    draw_time_slider(state.editor);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(0.38F * width);
    draw_terms_slider(state);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-1);
    ui::slider("#speed", state.editor.scene.motion.speed, 0.01, 16, "speed %.2f", true);
}

void draw_readout(const UiState& state) {
    const double zoom = state.editor.scene.camera.zoom * state.editor.dive.zoom();
    const std::string magnification = zoom < 10 ? fmt::format("{:.1f}", zoom) : grouped(static_cast<std::size_t>(zoom));
    const std::string pace =
        state.editor.playing ? fmt::format("{:.0f} fps", state.performance.frames_per_second()) : "paused";
    ImGui::SameLine();
    ui::figure("", fmt::format("zoom {}×    {}", magnification, pace));
}

} // namespace

void draw_time_bar(UiState& state) {
    Editor& editor = state.editor;
    draw_first_row(state);
    // The readout takes the last three columns, if there is room for it.
    const bool has_readout = ImGui::GetContentRegionAvail().x > ui::em(44);
    const int columns = has_readout ? 10 : 7;
    const bool recording = editor.exports.recording();
    if (ui::button("Draw", 0, columns, editor.tool() == Tool::pen)) state.toggle_tool(Tool::pen);
    if (ui::button("Fit", 1, columns)) state.fit();
    if (ui::button("Follow", 2, columns, editor.scene.camera.follow)) state.toggle_follow();
    if (ui::button("Dive", 3, columns, editor.dive.active())) state.toggle_dive();
    if (ui::button(recording ? "Stop###record" : "Record###record", 4, columns, recording)) state.toggle_recording();
    if (ui::button("Meters", 5, columns, state.measuring)) state.measuring = !state.measuring;
    if (ui::button("Keys", 6, columns, state.help)) state.help = !state.help;
    if (has_readout) draw_readout(state);
}

} // namespace epi
