#include "ui/preset_gallery.hpp"

#include "ui/thumbnail.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

ImVec2 tile_size() {
    return {std::round(ui::em(6.25F)), std::round(ui::em(4.7F))};
}

/// The width of so many tiles side by side.
float width_of_tiles(int count) {
    const float gap = ImGui::GetStyle().ItemSpacing.x;
    return static_cast<float>(count) * (tile_size().x + gap) - gap;
}

} // namespace

std::string preset_name_of(const Scene& scene) {
    const auto* const preset = std::get_if<PresetSource>(&scene.curve.source);
    return preset != nullptr ? preset->name.substr(0, preset->name.find(':')) : "";
}

void PresetGallery::draw_tile(UiState& state, const Preset& preset) {
    Editor& editor = state.editor;
    Scene sample = scene_with_source(PresetSource{preset.name});
    sample.look.theme = editor.scene.look.theme;
    ImGui::BeginGroup();
    if (ui::thumbnail(state, preset.name.c_str(), sample, tile_size(), preset.name == preset_name_of(editor.scene))) {
        editor.show(sample.curve.source);
        state.gallery = false;
    }
    if (ImGui::IsItemHovered()) explanation_ = preset.explanation;
    const float indent = std::round((tile_size().x - ImGui::CalcTextSize(preset.name.c_str()).x) / 2);
    ImGui::SetCursorPos({ImGui::GetCursorPosX() + std::max(0.0F, indent), ImGui::GetCursorPosY() - ui::em(0.25F)});
    ImGui::TextUnformatted(preset.name.c_str());
    ImGui::EndGroup();
}

void PresetGallery::draw_group(UiState& state, const PresetGroup& group, int columns) {
    ImGui::BeginGroup();
    ui::heading(group.title.c_str());
    int column = 0;
    for (const Preset& preset : group.presets) {
        if (column++ % columns != 0) ImGui::SameLine();
        draw_tile(state, preset);
    }
    ImGui::EndGroup();
}

void PresetGallery::draw(UiState& state) {
    constexpr int most_columns = 10;
    const ImGuiStyle& style = ImGui::GetStyle();
    const float margins = 2 * style.WindowPadding.x + style.ScrollbarSize;
    int columns = most_columns;
    while (columns > 1 && width_of_tiles(columns) + margins > ImGui::GetIO().DisplaySize.x) --columns;
    if (!ui::begin_dialog("presets", state.gallery, {width_of_tiles(columns) + margins, ui::em(36.5F)})) return;

    explanation_ = "Point at a preset to read what it shows.";
    if (ImGui::BeginChild("groups", {0, -ImGui::GetFrameHeightWithSpacing()})) {
        int used = columns;
        for (const PresetGroup& group : groups_) {
            // A small group goes beside the last one, after a gap of one tile.
            const auto count = static_cast<int>(group.presets.size());
            const bool fits_beside = used + 1 + count <= columns;
            if (fits_beside) ImGui::SameLine(0, tile_size().x + 2 * style.ItemSpacing.x);
            used = fits_beside ? used + 1 + count : count;
            draw_group(state, group, columns);
        }
    }
    ImGui::EndChild();
    ImGui::AlignTextToFramePadding();
    ImGui::TextDisabled("%s", explanation_.c_str());
    ImGui::SameLine(ImGui::GetContentRegionMax().x - ui::em(6));
    if (ui::button("Close")) state.gallery = false;
    ui::end_dialog(state.gallery);
}

} // namespace epi
