#include "base/text.hpp"
#include "viewer/panels.hpp"
#include "viewer/widgets.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

void draw_transport(UiState& state) {
    Studio& studio = state.studio;
    if (ImGui::Button(studio.playing ? "Pause###play" : "Play###play", {ui::em(4), 0}))
        studio.playing = !studio.playing;
    ImGui::PushButtonRepeat(true);
    for (const int frames : {-1, 1}) {
        ImGui::SameLine();
        if (ImGui::ArrowButton(frames < 0 ? "back" : "on", frames < 0 ? ImGuiDir_Left : ImGuiDir_Right))
            studio.step(frames);
    }
    ImGui::PopButtonRepeat();

    const float width = ImGui::GetContentRegionAvail().x - ui::em(8.4F);
    double& time = studio.scene.motion.time;
    const double laps = std::min(1.0, std::floor(time));
    double share = time - std::floor(time);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(0.42F * width);
    if (ui::slider("#time", share, 0, 0.9999, "time %.3f")) time = share + (studio.scene.motion.holds() ? 0 : laps);
    if (ImGui::IsItemActive()) studio.playing = false;

    // The label is what the picture has, which lags the handle only while more samples are being taken.
    const std::size_t shown = state.chain.count;
    auto terms = static_cast<double>(studio.loading() != nullptr && studio.scene.terms > shown
                                         ? std::min(studio.scene.terms, studio.most_terms())
                                         : std::max<std::size_t>(1, shown));
    ImGui::SameLine();
    ImGui::SetNextItemWidth(0.38F * width);
    // While it is typed into, the slider needs a format with a number in it.
    const bool typing = ImGui::GetIO().KeyCtrl || ImGui::GetIO().WantTextInput;
    if (ui::slider("#terms", terms, 1, static_cast<double>(studio.most_terms()),
                   typing ? "N = %.0f" : fmt::format("N = {}", grouped(shown)).c_str(), true))
        studio.scene.terms = static_cast<std::size_t>(std::round(terms));
    ui::hint("The number of terms. Ctrl+click to type one.");

    ImGui::SameLine();
    ImGui::SetNextItemWidth(-1);
    ui::slider("#speed", studio.scene.motion.speed, 0.01, 16, "speed %.2f", true);
}

} // namespace

void draw_time_bar(UiState& state) {
    Studio& studio = state.studio;
    draw_transport(state);
    const bool roomy = ImGui::GetContentRegionAvail().x > ui::em(44);
    const int columns = roomy ? 10 : 7;
    if (ui::button("Draw", 0, columns, studio.tool() == Tool::pen)) state.toggle_tool(Tool::pen);
    if (ui::button("Fit", 1, columns)) state.fit();
    if (ui::button("Follow", 2, columns, studio.scene.camera.follow)) state.toggle_follow();
    if (ui::button("Dive", 3, columns, studio.dive.active())) state.toggle_dive();
    if (ui::button(studio.exports.recording() ? "Stop###record" : "Record###record", 4, columns,
                   studio.exports.recording()))
        state.toggle_recording();
    if (ui::button("Meters", 5, columns, state.measuring)) state.measuring = !state.measuring;
    if (ui::button("Keys", 6, columns, state.help)) state.help = !state.help;
    if (!roomy) return;
    const double zoom = studio.scene.camera.zoom * studio.dive.zoom();
    const std::string magnified = zoom < 10 ? fmt::format("{:.1f}", zoom) : grouped(static_cast<std::size_t>(zoom));
    ImGui::SameLine();
    ui::figure(
        "", fmt::format("zoom {}×    {}", magnified,
                        studio.playing ? fmt::format("{:.0f} fps", state.performance.frames_per_second()) : "paused"));
}

} // namespace epi
