#include "base/text.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

void draw_transport(UiState& state) {
    Editor& editor = state.editor;
    if (ImGui::Button(editor.playing ? "Pause###play" : "Play###play", {ui::em(4), 0}))
        editor.playing = !editor.playing;
    ImGui::PushButtonRepeat(true);
    for (const int frames : {-1, 1}) {
        ImGui::SameLine();
        if (ImGui::ArrowButton(frames < 0 ? "back" : "on", frames < 0 ? ImGuiDir_Left : ImGuiDir_Right))
            editor.step(frames);
    }
    ImGui::PopButtonRepeat();

    const float width = ImGui::GetContentRegionAvail().x - ui::em(8.4F);
    double& time = editor.scene.motion.time;
    const double laps = std::min(1.0, std::floor(time));
    double share = time - std::floor(time);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(0.42F * width);
    if (ui::slider("#time", share, 0, 0.9999, "time %.3f")) time = share + (editor.scene.motion.holds() ? 0 : laps);
    if (ImGui::IsItemActive()) editor.playing = false;

    // The label is what the picture has, which lags the handle only while more samples are being taken.
    const std::size_t shown = state.chain.count;
    auto terms = static_cast<double>(editor.loading() != nullptr && editor.scene.terms > shown
                                         ? std::min(editor.scene.terms, editor.most_terms())
                                         : std::max<std::size_t>(1, shown));
    ImGui::SameLine();
    ImGui::SetNextItemWidth(0.38F * width);
    // While it is typed into, the slider needs a format with a number in it.
    const bool typing = ImGui::GetIO().KeyCtrl || ImGui::GetIO().WantTextInput;
    if (ui::slider("#terms", terms, 1, static_cast<double>(editor.most_terms()),
                   typing ? "N = %.0f" : fmt::format("N = {}", grouped(shown)).c_str(), true))
        editor.scene.terms = static_cast<std::size_t>(std::round(terms));
    ui::hint("The number of terms. Ctrl+click to type one.");

    ImGui::SameLine();
    ImGui::SetNextItemWidth(-1);
    ui::slider("#speed", editor.scene.motion.speed, 0.01, 16, "speed %.2f", true);
}

} // namespace

void draw_time_bar(UiState& state) {
    Editor& editor = state.editor;
    draw_transport(state);
    const bool roomy = ImGui::GetContentRegionAvail().x > ui::em(44);
    const int columns = roomy ? 10 : 7;
    if (ui::button("Draw", 0, columns, editor.tool() == Tool::pen)) state.toggle_tool(Tool::pen);
    if (ui::button("Fit", 1, columns)) state.fit();
    if (ui::button("Follow", 2, columns, editor.scene.camera.follow)) state.toggle_follow();
    if (ui::button("Dive", 3, columns, editor.dive.active())) state.toggle_dive();
    if (ui::button(editor.exports.recording() ? "Stop###record" : "Record###record", 4, columns,
                   editor.exports.recording()))
        state.toggle_recording();
    if (ui::button("Meters", 5, columns, state.measuring)) state.measuring = !state.measuring;
    if (ui::button("Keys", 6, columns, state.help)) state.help = !state.help;
    if (!roomy) return;
    const double zoom = editor.scene.camera.zoom * editor.dive.zoom();
    const std::string magnified = zoom < 10 ? fmt::format("{:.1f}", zoom) : grouped(static_cast<std::size_t>(zoom));
    ImGui::SameLine();
    ui::figure(
        "", fmt::format("zoom {}×    {}", magnified,
                        editor.playing ? fmt::format("{:.0f} fps", state.performance.frames_per_second()) : "paused"));
}

} // namespace epi
