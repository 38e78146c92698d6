#include "ui/panels.hpp"

#include "ui/keys.hpp"
#include "ui/quit_prompt.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

/// Draws `contents` in a fixed ImGui window with no background. `ratio` is the number of pixels in one of ImGui's
/// units.
template <class Contents>
void draw_panel(const char* name, const Area& area, double ratio, ImGuiWindowFlags flags, const Contents& contents) {
    constexpr ImGuiWindowFlags fixed = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                       ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                                       ImGuiWindowFlags_NoBringToFrontOnFocus;
    const auto in_units = [ratio](int x, int y) {
        return ImVec2(static_cast<float>(x / ratio), static_cast<float>(y / ratio));
    };
    ImGui::SetNextWindowPos(in_units(area.left, area.top));
    ImGui::SetNextWindowSize(in_units(area.size.width, area.size.height));
    if (ImGui::Begin(name, nullptr, fixed | flags)) contents();
    ImGui::End();
}

void draw_notice(const Notice& notice) {
    const std::string text = notice.text();
    if (text.empty()) return;
    const bool is_bad = notice.is_error() || notice.has_alert();
    ImGui::PushTextWrapPos();
    ImGui::TextColored(is_bad ? ui::to_imgui(Colour::hex(0xf0605a)) : ImGui::GetStyleColorVec4(ImGuiCol_Text), "%s",
                       text.c_str());
    ImGui::PopTextWrapPos();
}

/// Draws a bar and a button. Returns true if the user cancels. `label` replaces the name of the stage.
bool draw_progress(const Progress* progress, const char* label = nullptr) {
    if (progress == nullptr) return false;
    ImGui::PushID(progress);
    ImGui::ProgressBar(static_cast<float>(progress->fraction()), {-ui::em(5), 0},
                       label != nullptr ? label : progress->stage());
    const bool cancelled = ui::button("Cancel", 1, 2);
    ImGui::PopID();
    return cancelled;
}

/// The height that the notice and the progress bars take at the bottom of the side panel.
float footer_height(const Editor& editor) {
    float height = 1;
    const std::string text = editor.notice.text();
    if (!text.empty())
        height += ImGui::CalcTextSize(text.c_str(), nullptr, false, ImGui::GetContentRegionAvail().x).y + ui::em(0.4F);
    for (const Progress* progress : {editor.loading(), editor.exports.progress(), editor.exports.rendering()})
        if (progress != nullptr) height += ImGui::GetFrameHeightWithSpacing();
    return height;
}

/// Draws the progress of the files that are being written.
void draw_export_progress(Exports& exports) {
    if (draw_progress(exports.progress())) exports.cancel();
    if (draw_progress(exports.rendering(), "Rendering")) exports.cancel_rendering();
}

/// Without the panels, the notice and the progress of files lie over the picture.
void draw_floating_messages(Editor& editor, Size pixels, double ratio) {
    const auto ems = [ratio](float count) { return static_cast<int>(ui::em(count) * ratio); };
    if (editor.slides.is_black()) return;
    if (!editor.notice.text().empty())
        draw_panel("notice", {.size = {pixels.width, ems(5)}}, ratio, ImGuiWindowFlags_NoInputs,
                   [&] { draw_notice(editor.notice); });
    const int bars = (editor.exports.progress() != nullptr ? 1 : 0) + (editor.exports.rendering() != nullptr ? 1 : 0);
    if (bars == 0) return;
    const Size size{std::min(pixels.width, ems(18)), ems(1.2F + 1.9F * static_cast<float>(bars))};
    draw_panel("progress", {.left = pixels.width - size.width, .top = pixels.height - size.height, .size = size}, ratio,
               ImGuiWindowFlags_NoScrollbar, [&] { draw_export_progress(editor.exports); });
}

} // namespace

void Panels::draw_tab_buttons(UiState& state) {
    constexpr std::array titles{"Source", "Series", "Terms", "Look", "Clip", "Show", "Save"};
    const float gap = ui::em(0.125F);
    // Each button has the width of its title, and an equal share of what is left.
    float spare = ImGui::GetContentRegionAvail().x + gap;
    for (const char* title : titles) spare -= ImGui::CalcTextSize(title).x + gap;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(0, ImGui::GetStyle().FramePadding.y));
    for (std::size_t index = 0; index < titles.size(); ++index) {
        const auto tab = static_cast<Tab>(index);
        const float width = ImGui::CalcTextSize(titles.at(index)).x + spare / titles.size();
        if (index > 0) ImGui::SameLine(0, gap);
        if (!ui::lit_button(titles.at(index), width, tab == tab_ && !state.help)) continue;
        tab_ = tab;
        state.help = false;
    }
    ImGui::PopStyleVar();
}

void Panels::draw_tab(UiState& state) {
    if (state.help) {
        draw_key_list();
        return;
    }
    switch (tab_) {
    case Tab::source: source_.draw(state); break;
    case Tab::series: series_.draw(state); break;
    case Tab::terms: terms_.draw(state); break;
    case Tab::look: draw_look_panel(state); break;
    case Tab::clip: clip_.draw(state); break;
    case Tab::show: show_.draw(state); break;
    case Tab::save: save_.draw(state); break;
    }
}

void Panels::draw_side(UiState& state) {
    Editor& editor = state.editor;
    draw_tab_buttons(state);
    if (ImGui::BeginChild("tab", {0, -footer_height(editor)})) draw_tab(state);
    ImGui::EndChild();
    draw_notice(editor.notice);
    if (draw_progress(editor.loading(), editor.refining() ? "Refining" : nullptr)) editor.cancel_loading();
    draw_export_progress(editor.exports);
}

Panels::Layout Panels::draw_panels(UiState& state, Size pixels) {
    const double ratio = state.window.pixel_ratio();
    const auto ems = [ratio](float count) { return static_cast<int>(ui::em(count) * ratio); };
    const int side_width = ems(20.5F);
    const int bar_height = ems(TimeBar::height);
    const int meters_width = ems(PerformancePanel::width);
    const bool has_room = pixels.width > side_width + ems(12) && pixels.height > 2 * bar_height;

    Layout layout{.drawing = {.size = pixels}};
    if (state.panels && has_room) {
        const Size room{pixels.width - side_width, pixels.height - bar_height};
        const Area side{.size = {side_width, pixels.height}};
        const Area bar{.left = side_width, .top = room.height, .size = {room.width, bar_height}};
        layout = {.drawing = {.left = side_width, .size = room}, .panels = {side, bar}};
        draw_panel("side", side, ratio, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse,
                   [&] { draw_side(state); });
        draw_panel("time", bar, ratio, ImGuiWindowFlags_NoScrollbar, [&] { time_bar_.draw(state); });
        if (state.measuring && room.width > meters_width + ems(10)) {
            const Area meters{.left = pixels.width - meters_width, .size = {meters_width, room.height}};
            layout.drawing.size.width -= meters_width;
            layout.panels.push_back(meters);
            draw_panel("performance", meters, ratio, 0, [&] { performance_.draw(state); });
        }
    } else {
        draw_floating_messages(state.editor, pixels, ratio);
    }
    gallery_.draw(state);
    draw_quit_prompt(state);
    state.dialog.draw();
    return layout;
}

Panels::Layout Panels::draw(UiState& state, Size pixels) {
    Layout layout;
    state.editor.undoable([&] { layout = draw_panels(state, pixels); });
    if (!ImGui::IsAnyItemActive()) state.editor.end_gesture();
    state.composes_clip = !layout.panels.empty() && tab_ == Tab::clip;
    return layout;
}

} // namespace epi
