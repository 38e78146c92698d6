#include "ui/time_bar.hpp"

#include "base/text.hpp"
#include "editor/keyframe_edits.hpp"
#include "ui/overlays.hpp"
#include "ui/widgets.hpp"
#include "views/layers/caption_text.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/ranges.h>

namespace epi {
namespace {

void draw_play_buttons(Editor& editor, float height) {
    if (ImGui::Button(editor.playing ? "Pause###play" : "Play###play", {ui::em(4), height}))
        editor.playing = !editor.playing;
    ImGui::PushButtonRepeat(true);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(0, (height - ui::em()) / 2));
    ImGui::SameLine();
    if (ImGui::Button("←", {ui::em(1.625F), height})) editor.step(-1);
    ImGui::SameLine();
    if (ImGui::Button("→", {ui::em(1.625F), height})) editor.step(1);
    ImGui::PopStyleVar();
    ImGui::PopButtonRepeat();
}

void draw_terms_slider(UiState& state) {
    Editor& editor = state.editor;
    const bool has_list = has_terms_for_each_chain(editor.scene);
    const ui::Unavailable unavailable(has_list ? std::optional("each stroke has its own N. Up and Down change them all")
                                               : std::nullopt);
    // The label shows the N of the picture. While more samples are being taken, the handle is ahead of that.
    const std::size_t shown = std::max<std::size_t>(1, state.circles.count);
    const std::size_t asked = std::min(editor.scene.terms.number().value_or(shown), editor.most_terms());
    const bool is_ahead = editor.loading() != nullptr && asked > shown;
    auto terms = static_cast<double>(is_ahead ? asked : shown);
    std::string format = fmt::format("{}    N = {}", circles_text(shown), grouped(shown));
    if (ImGui::CalcTextSize(format.c_str()).x > ImGui::CalcItemWidth()) format = circles_text(shown);
    if (has_list) format = fmt::format("N = {}", fmt::join(editor.scene.curve.terms_per_chain, ", "));
    // While it is typed into, the slider needs a format with a number in it.
    if (ImGui::GetIO().KeyCtrl || ImGui::GetIO().WantTextInput) format = "N = %.0f";
    if (ui::slider("#terms", terms, 1, static_cast<double>(editor.most_terms()), format.c_str(), true))
        editor.set_terms(static_cast<std::size_t>(std::round(terms)));
    ui::hint("N counts the circles, and one constant term that places them. Ctrl+click to type it.");
}

void draw_sliders(UiState& state) {
    constexpr float share_for_terms = 0.68F;
    if (ImGui::GetContentRegionAvail().x > ui::em(38)) {
        draw_keyframe_controls(state.editor);
        ImGui::SameLine(0, ui::em(1.2F));
    }
    ImGui::SetNextItemWidth(share_for_terms * ImGui::GetContentRegionAvail().x);
    draw_terms_slider(state);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-1);
    ui::slider("#speed", state.editor.scene.motion.speed, 0.01, 16, "speed %.2f", true);
}

void draw_figures(UiState& state) {
    const std::string pace =
        state.editor.playing ? fmt::format("{:.0f} fps", state.performance.frames_per_second()) : "paused";
    const std::string time = clock_text(Track(state.editor).seconds(), true);
    ImGui::SameLine();
    ui::figure("", fmt::format("zoom {}×    {}    {}", zoom_text(state.zoom), time, pace));
}

void draw_actions(UiState& state) {
    Editor& editor = state.editor;
    // The figures take the last four columns, if there is room for them.
    const bool has_figures = ImGui::GetContentRegionAvail().x > ui::em(44);
    const int columns = has_figures ? 12 : 8;
    const bool recording = editor.exports.recording();
    if (ui::button("Draw", 0, columns, editor.tool() == Tool::pen)) state.toggle_tool(Tool::pen);
    if (ui::button("Fit", 1, columns)) state.fit();
    if (ui::button("Follow", 2, columns, editor.camera().follow)) state.toggle_follow();
    if (ui::button("Dive", 3, columns, editor.dive.active())) state.toggle_dive();
    if (ui::button("Rise", 4, columns, editor.rise.active())) editor.toggle_rise();
    if (ui::button(recording ? "Stop###record" : "Record###record", 5, columns, recording)) state.toggle_recording();
    if (ui::button("Meters", 6, columns, state.measuring)) state.measuring = !state.measuring;
    if (ui::button("Keys", 7, columns, state.help)) state.help = !state.help;
    if (has_figures) draw_figures(state);
}

} // namespace

void TimeBar::draw(UiState& state) {
    const float track_height = std::round(ui::em(2.5F));
    draw_play_buttons(state.editor, track_height);
    ImGui::SameLine();
    track_.draw(state.editor, track_height);
    draw_sliders(state);
    draw_actions(state);
}

} // namespace epi
