#include "ui/panels.hpp"
#include "ui/keys.hpp"
#include "ui/widgets.hpp"

namespace epi {
namespace {

constexpr ImGuiWindowFlags fixed = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                                   ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoBringToFrontOnFocus;

template <class Contents>
void panel(const char* name, const Area& area, double ratio, ImGuiWindowFlags flags, const Contents& contents) {
    const auto units = [ratio](int x, int y) {
        return ImVec2(static_cast<float>(x / ratio), static_cast<float>(y / ratio));
    };
    ImGui::SetNextWindowPos(units(area.left, area.top));
    ImGui::SetNextWindowSize(units(area.size.width, area.size.height));
    if (ImGui::Begin(name, nullptr, fixed | flags)) contents();
    ImGui::End();
}

void draw_notice(const Notice& notice) {
    const std::string text = notice.text();
    if (text.empty()) return;
    ImGui::PushTextWrapPos();
    ImGui::TextColored(notice.is_error() ? ui::to_imgui(Colour::hex(0xf0605a))
                                         : ImGui::GetStyleColorVec4(ImGuiCol_Text),
                       "%s", text.c_str());
    ImGui::PopTextWrapPos();
}

/// Says whether Cancel was pressed.
bool draw_progress(const Progress* progress, bool refining = false) {
    if (progress == nullptr) return false;
    ImGui::PushID(progress);
    ImGui::ProgressBar(static_cast<float>(progress->fraction()), {-ui::em(5), 0},
                       refining ? "Refining" : progress->stage());
    const bool cancelled = ui::button("Cancel", 1, 2);
    ImGui::PopID();
    return cancelled;
}

} // namespace

void Panels::draw_side(UiState& state) {
    Editor& editor = state.editor;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(0, ImGui::GetStyle().FramePadding.y));
    for (int tab = 0; const char* name : {"Source", "Series", "Terms", "Look", "Save"}) {
        if (ui::button(name, tab, 5, tab == tab_ && !state.help)) {
            tab_ = tab;
            state.help = false;
        }
        ++tab;
    }
    ImGui::PopStyleVar();

    const std::string said = editor.notice.text();
    const float bars =
        (editor.loading() != nullptr ? 1.0F : 0.0F) + (editor.exports.progress() != nullptr ? 1.0F : 0.0F);
    const float words =
        said.empty()
            ? 0
            : ImGui::CalcTextSize(said.c_str(), nullptr, false, ImGui::GetContentRegionAvail().x).y + ui::em(0.4F);
    if (ImGui::BeginChild("tab", {0, -(1 + words + bars * ImGui::GetFrameHeightWithSpacing())})) {
        if (state.help)
            draw_key_list();
        else if (tab_ == 0)
            source_.draw(state);
        else if (tab_ == 1)
            series_.draw(state);
        else if (tab_ == 2)
            terms_.draw(state);
        else if (tab_ == 3)
            draw_look_panel(state);
        else
            save_.draw(state);
    }
    ImGui::EndChild();
    draw_notice(editor.notice);
    if (draw_progress(editor.loading(), editor.refining())) editor.cancel_loading();
    if (draw_progress(editor.exports.progress())) editor.exports.cancel();
}

Panels::Layout Panels::draw(UiState& state, Size pixels) {
    const double ratio = state.window.pixel_ratio();
    const auto ems = [ratio](float count) { return static_cast<int>(ui::em(count) * ratio); };
    Layout layout{{0, 0, pixels}};
    Size& room = layout.drawing.size;
    const int side = ems(20.5F);
    const int bar = ems(5);
    if (state.panels && room.width > side + ems(12) && room.height > 3 * bar) {
        layout.drawing = {side, 0, {pixels.width - side, pixels.height - bar}};
        layout.panels = {{0, 0, {side, pixels.height}}, {side, room.height, {room.width, bar}}};
        panel("side", layout.panels[0], ratio, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse,
              [&] { draw_side(state); });
        panel("time", layout.panels[1], ratio, ImGuiWindowFlags_NoScrollbar, [&] { draw_time_bar(state); });
        if (const int width = ems(15); state.measuring && room.width > 2 * width) {
            room.width -= width;
            panel("performance", layout.panels.emplace_back(Area{side + room.width, 0, {width, room.height}}), ratio, 0,
                  [&] { draw_performance_panel(state); });
        }
    } else if (!state.editor.notice.text().empty()) {
        panel("notice", {0, 0, {pixels.width, bar}}, ratio, ImGuiWindowFlags_NoInputs,
              [&] { draw_notice(state.editor.notice); });
    }
    // A short lag would only make the word flicker.
    if (state.editor.refining() || state.since_fresh.seconds() > 0.4) {
        const ImVec2 corner(static_cast<float>(layout.drawing.left / ratio) + ui::em(0.8F),
                            static_cast<float>(room.height / ratio) - ui::em(1.8F));
        ImGui::GetBackgroundDrawList()->AddText(corner, ImGui::GetColorU32(ImGuiCol_TextDisabled), "Refining…");
    }
    state.dialog.draw();
    return layout;
}

} // namespace epi
