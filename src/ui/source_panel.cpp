#include "ui/source_panel.hpp"
#include "base/text.hpp"
#include "formats/pictures/decoding.hpp"
#include "formats/readers.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace epi {
namespace {

using Kind = Source::Kind;

void draw_sketching(UiState& state) {
    Editor& editor = state.editor;
    ui::heading("Your own");
    if (ui::button("Draw", 0, 3, editor.tool() == Tool::pen)) state.toggle_tool(Tool::pen);
    if (ui::button("Click points", 1, 3, editor.tool() == Tool::points)) state.toggle_tool(Tool::points);
    if (ui::button("Open…", 2, 3)) state.ask_open();
    if (ui::button("Undo", 0, 3, false, editor.history().can_undo())) editor.undo();
    if (ui::button("Redo", 1, 3, false, editor.history().can_redo())) editor.redo();
    if (ui::button("Clear", 2, 3, false, editor.scene.analysis.source.kind == Kind::drawn))
        editor.edit(blank_sketch(), state.view);
    const Source& source = editor.scene.analysis.source;
    ui::note(source.kind == Kind::file
                 ? Path(source.name).filename().string()
                 : "Or drop a file here: SVG, PDF, a picture, a video, a sound, points, a track, G-code.");
}

void draw_reading(Editor& editor) {
    CurveSettings& analysis = editor.scene.analysis;
    if (analysis.source.kind != Kind::file) return;
    ui::heading("This file");
    ImGui::Checkbox("Flip y", &analysis.flip_y);
    const std::string ending = extension_of(analysis.source.name);
    const bool picture = !analysis.source.bytes || is_raster(*analysis.source.bytes);
    const auto is_for = [&](std::initializer_list<std::string_view> names, unsigned traits = 0) {
        return std::ranges::any_of(all_readers(), [&](const Reader& reader) {
            return (std::ranges::count(names, reader.name) > 0 || (reader.traits & traits) != 0) &&
                   std::ranges::count(words(reader.extensions), ending) > 0;
        });
    };
    if (is_for({"svg", "pdf"})) ui::choice("Hidden lines", analysis.reading.hidden, {"Drop", "Keep"});
    if (is_for({"gpx", "json", "table", "obj"})) ImGui::Checkbox("In space, with z", &analysis.reading.space);
    if (is_for({"sound"})) ui::setting(editor, "Period, s", "period");
    if (is_for({"gpx", "kml", "kmz", "json", "table"}))
        ui::choice("Projection", analysis.reading.projection, {"Automatic", "None", "Conformal"});
    if (int page = static_cast<int>(analysis.reading.page);
        is_for({}, Reader::paged) && (!picture || ending.starts_with("tif"))) {
        ui::label("Page");
        if (ImGui::InputInt("##page", &page))
            analysis.reading.page = static_cast<std::size_t>(std::clamp(page, 1, 1'000'000));
    }
    if (!picture) return;
    ui::choice("Trace", analysis.reading.trace.method,
               {"Automatic", "Outlines", "Centre lines", "Edges", "Outlines or edges", "Flat colours", "Line art",
                "Drawing on paper", "Photograph"});
    double threshold = analysis.reading.trace.threshold.value_or(0);
    if (ui::slider("Threshold", threshold, 0, 1, threshold > 0 ? "%.2f" : "automatic"))
        analysis.reading.trace.threshold = threshold > 0 ? std::optional(threshold) : std::nullopt;
}

void draw_parameters(Editor& editor, PresetChoice choice) {
    ui::note(choice.preset.explanation);
    for (const PresetParameter& parameter : choice.preset.parameters) {
        double& value = choice.values[parameter.name];
        const bool is_time = parameter.name == "time";
        bool changed = ui::slider(parameter.name.c_str(), value, is_time ? 0 : parameter.low, parameter.high,
                                  parameter.whole ? "%.0f" : "%.2f");
        if (bool now = value < 0; is_time && ImGui::Checkbox("Show the present time", &now)) {
            value = now ? -1 : 0;
            changed = true;
        }
        if (changed && is_time) editor.scene.motion.time = 0;
        if (changed) editor.show({Kind::preset, choice.words()}, true);
    }
}

} // namespace

void SourcePanel::draw_presets(Editor& editor) {
    ui::heading("Presets");
    const Source source = editor.scene.analysis.source;
    const std::string name = source.kind == Kind::preset ? source.name.substr(0, source.name.find(':')) : "";
    ImGui::SetNextItemWidth(-1);
    if (ImGui::BeginCombo("##preset", name.empty() ? "Choose one" : name.c_str(), ImGuiComboFlags_HeightLarge)) {
        for (const Preset& preset : presets_) {
            if (ImGui::Selectable(preset.name.c_str(), preset.name == name)) editor.show({Kind::preset, preset.name});
            ui::hint(preset.explanation.c_str());
        }
        ImGui::EndCombo();
    }
    if (!name.empty() && source == editor.scene.analysis.source)
        editor.attempt([&] { draw_parameters(editor, PresetChoice(source.name)); });
}

void SourcePanel::draw_typed(Editor& editor) {
    CurveSettings& analysis = editor.scene.analysis;
    if (!ImGui::IsAnyItemActive() && !editor.notice.is_error() && analysis.source.name != mirrored_.name) {
        mirrored_ = {analysis.source.kind, analysis.source.name};
        if (mirrored_.kind == Kind::text) text_ = mirrored_.name;
        if (mirrored_.kind == Kind::formula) formula_ = mirrored_.name;
    }
    const auto offer = [&](Kind kind, const std::string& words) {
        if (!trim(words).empty()) editor.show({kind, words}, analysis.source.kind == kind);
    };
    ui::heading("Text");
    if (ImGui::InputTextMultiline("##text", &text_, {-1, ui::em(2.8F)})) offer(Kind::text, text_);
    if (analysis.source.kind == Kind::text) {
        ui::label("Font");
        if (std::string font = analysis.font;
            ImGui::InputTextWithHint("##font", "sans", &font, ImGuiInputTextFlags_EnterReturnsTrue))
            analysis.font = font;
    }
    ui::heading("Formula");
    ImGui::SetNextItemWidth(-1);
    if (ImGui::InputTextWithHint("##formula", "cos(3*t); sin(2*t)   then Enter", &formula_,
                                 ImGuiInputTextFlags_EnterReturnsTrue))
        offer(Kind::formula, formula_);
    if (analysis.source.kind != Kind::formula) return;
    ui::label("t from, to");
    std::array ends{analysis.range.real(), analysis.range.imag()};
    if (ImGui::DragScalarN("##range", ImGuiDataType_Double, ends.data(), 2, 0.02F, nullptr, nullptr, "%.4f"))
        analysis.range = {ends[0], ends[1]};
}

void SourcePanel::draw(UiState& state) {
    draw_sketching(state);
    draw_reading(state.editor);
    draw_presets(state.editor);
    draw_typed(state.editor);
}

} // namespace epi
