#include "ui/widgets.hpp"
#include "app/changes.hpp"
#include "base/text.hpp"
#include "scene/settings.hpp"
#include "views/view_types.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace epi::ui {

ImVec4 to_imgui(Colour colour) {
    return ImGui::ColorConvertU32ToFloat4(colour.packed());
}
float em(float count) {
    return count * ImGui::GetFontSize();
}

void heading(const char* title) {
    ImGui::Dummy({0, em(0.25F)});
    ImGui::TextColored(ImGui::GetStyleColorVec4(ImGuiCol_CheckMark), "%s", title);
}

void note(const std::string& text) {
    ImGui::PushTextWrapPos();
    ImGui::TextDisabled("%s", text.c_str());
    ImGui::PopTextWrapPos();
}

void hint(const char* text) {
    if (ImGui::IsItemHovered() && !ImGui::IsItemActive()) ImGui::SetTooltip("%s", text);
}

void label(const char* text) {
    ImGui::AlignTextToFramePadding();
    ImGui::TextUnformatted(text);
    ImGui::SameLine(em(7));
    ImGui::SetNextItemWidth(-1);
}

void figure(const char* name, const std::string& value) {
    ImGui::TextDisabled("%s", name);
    ImGui::SameLine(ImGui::GetContentRegionMax().x - ImGui::CalcTextSize(value.c_str()).x);
    ImGui::TextUnformatted(value.c_str());
}

bool lit_button(const char* text, float width, bool lit) {
    ImGui::PushStyleColor(ImGuiCol_Button, ImGui::GetStyleColorVec4(lit ? ImGuiCol_ButtonActive : ImGuiCol_Button));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered,
                          ImGui::GetStyleColorVec4(lit ? ImGuiCol_ButtonActive : ImGuiCol_ButtonHovered));
    const bool pressed = ImGui::Button(text, {width, 0});
    ImGui::PopStyleColor(2);
    return pressed;
}

bool button(const char* text, int column, int columns, bool lit, bool enabled) {
    if (column > 0) ImGui::SameLine();
    const auto columns_left = static_cast<float>(columns - column);
    const float gaps = (columns_left - 1) * ImGui::GetStyle().ItemSpacing.x;
    ImGui::BeginDisabled(!enabled);
    const bool pressed = lit_button(text, (ImGui::GetContentRegionAvail().x - gaps) / columns_left, lit);
    ImGui::EndDisabled();
    return pressed;
}

bool slider(const char* name, double& value, double low, double high, const char* format, bool logarithmic) {
    if (*name != '#') label(name);
    ImGui::PushID(name);
    // ImGui's own grab would stand in front of the text, so the value is shown by a bar beneath that.
    for (const ImGuiCol grab : {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive}) ImGui::PushStyleColor(grab, ImVec4());
    const bool changed =
        ImGui::SliderScalar("", ImGuiDataType_Double, &value, &low, &high, format,
                            ImGuiSliderFlags_AlwaysClamp | (logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
    ImGui::PopStyleColor(2);
    const double share =
        logarithmic && low > 0 ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
    const float inset = em(0.25F);
    const ImVec2 corner = ImGui::GetItemRectMax();
    const float left = ImGui::GetItemRectMin().x + inset;
    const float right =
        std::lerp(left + inset, corner.x - inset, share > 0 ? static_cast<float>(std::min(share, 1.0)) : 0);
    const bool in_use = ImGui::IsItemHovered() || ImGui::IsItemActive();
    const ImU32 colour = ImGui::GetColorU32(in_use ? ImGuiCol_SliderGrabActive : ImGuiCol_SliderGrab);
    ImGui::GetWindowDrawList()->AddRectFilled({left, corner.y - em(0.2F)}, {right, corner.y}, colour);
    ImGui::PopID();
    return changed;
}

void setting(Editor& editor, const char* title, const char* name) {
    const Setting& setting = setting_named(name);
    std::string text = setting.get(editor.scene);
    label(title);
    ImGui::PushID(name);
    if (ImGui::InputText("", &text, ImGuiInputTextFlags_EnterReturnsTrue))
        editor.attempt([&] { change_setting(editor.scene, name, text); });
    hint((setting.help + ". Enter applies it.").c_str());
    ImGui::PopID();
}

bool colour_button(const char* id, Colour& colour) {
    const ImVec4 now = to_imgui(colour);
    std::array parts{now.x, now.y, now.z, now.w};
    if (!ImGui::ColorEdit4(id, parts.data(),
                           ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_NoLabel | ImGuiColorEditFlags_AlphaBar))
        return false;
    colour = Colour::unit(parts[0], parts[1], parts[2], parts[3]);
    return true;
}

bool choice(const char* name, int& index, std::span<const char* const> names) {
    label(name);
    ImGui::PushID(name);
    const bool changed = ImGui::Combo("", &index, names.data(), static_cast<int>(names.size()), 16);
    ImGui::PopID();
    return changed;
}

void format_choice(const char* title, OutputKind kind, std::string& chosen,
                   const std::function<bool(const OutputFormat&)>& test) {
    label(title);
    ImGui::PushID(title);
    if (ImGui::BeginCombo("", chosen.c_str())) {
        for (const OutputFormat& format : all_output_formats()) {
            // A format that is known by more than its extension needs a name that this panel would not suggest.
            if (format.kind != kind || format.matches != nullptr || !test(format)) continue;
            const std::string extension(words(format.extensions).front());
            if (ImGui::Selectable(fmt::format("{}: {}", extension, format.title).c_str(), extension == chosen))
                chosen = extension;
        }
        ImGui::EndCombo();
    }
    ImGui::PopID();
}

bool begin_dialog(const char* id, bool is_open, ImVec2 size) {
    if (is_open) ImGui::OpenPopup(id);
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({screen.x / 2, screen.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({std::min(screen.x, size.x), std::min(screen.y, size.y)});
    return ImGui::BeginPopupModal(id, nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
}

void end_dialog(bool stays_open) {
    if (!stays_open) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

std::optional<std::string> why_unavailable(const Editor& editor, ViewSetting setting) {
    return editor.model() ? why_ignored(setting, editor.scene, *editor.model()) : std::nullopt;
}

LargeText::LargeText() {
    ImFont* const large = ImGui::GetIO().Fonts->Fonts.back();
    // Since version 1.92, ImGui takes the size apart from the font.
    const auto push = [](auto* font) {
        if constexpr (requires { font->LegacySize; })
            ImGui::PushFont(font, font->LegacySize);
        else
            ImGui::PushFont(font);
    };
    push(large);
}

LargeText::~LargeText() {
    ImGui::PopFont();
}

Unavailable::Unavailable(std::optional<std::string> reason) : reason_(std::move(reason)) {
    if (!reason_) return;
    ImGui::BeginGroup();
    ImGui::BeginDisabled();
}

Unavailable::~Unavailable() {
    if (!reason_) return;
    ImGui::EndDisabled();
    ImGui::EndGroup();
    if (ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled))
        ImGui::SetTooltip("Not available: %s.", reason_->c_str());
}

} // namespace epi::ui
