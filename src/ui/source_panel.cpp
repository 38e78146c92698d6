#include "ui/source_panel.hpp"

#include "base/text.hpp"
#include "formats/pictures/decoding.hpp"
#include "formats/readers.hpp"
#include "presets/clock.hpp"
#include "ui/preset_gallery.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

void draw_sketching(UiState& state) {
    Editor& editor = state.editor;
    ui::heading("Your own");
    if (ui::button("Draw", 0, 3, editor.tool() == Tool::pen)) state.toggle_tool(Tool::pen);
    if (ui::button("Click points", 1, 3, editor.tool() == Tool::points)) state.toggle_tool(Tool::points);
    if (ui::button("Open…", 2, 3)) state.ask_open();
    if (ui::button("Undo", 0, 3, false, editor.history().can_undo())) editor.undo();
    if (ui::button("Redo", 1, 3, false, editor.history().can_redo())) editor.redo();
    if (ui::button("Clear", 2, 3, false, sketch_of(editor.scene.curve.source) != nullptr))
        editor.edit(blank_sketch(), state.shown.view);
    const std::optional<std::string> name = source_file_name(editor.scene.curve.source);
    ui::note(name ? Path(*name).filename().string()
                  : "Or drop a file here: SVG, PDF, a picture, a video, a sound, points, a track, G-code.");
}

/// True if a reader that passes `test` lists the extension.
template <class Test>
bool has_reader(const std::string& extension, const Test& test) {
    return std::ranges::any_of(all_readers(), [&](const Reader& reader) {
        return test(reader) && std::ranges::count(words(reader.extensions), extension) > 0;
    });
}

/// The settings that bear on the open file's format.
void draw_reading(UiState& state, PictureControls& picture_controls) {
    Editor& editor = state.editor;
    CurveSettings& curve = editor.scene.curve;
    const std::optional<std::string> name = source_file_name(curve.source);
    if (!name) return;
    const std::string extension = extension_of(*name);
    const auto* const file = std::get_if<FileSource>(&curve.source);
    const bool is_traced = file == nullptr || is_raster(*file->bytes);
    const auto is_one_of = [&](std::initializer_list<std::string_view> readers) {
        return has_reader(extension,
                          [&](const Reader& reader) { return std::ranges::count(readers, reader.name) > 0; });
    };
    // Of all pictures and videos, only a TIFF has pages to choose from here.
    const bool has_pages = is_traced
                               ? extension.starts_with("tif")
                               : has_reader(extension, [](const Reader& reader) { return reader.traits.has_pages; });

    ui::heading("This file");
    ImGui::Checkbox("Flip y", &curve.flip_y);
    if (is_one_of({"svg", "pdf"})) ui::choice("Hidden lines", curve.reading.hidden, {"Drop", "Keep"});
    if (is_one_of({"gpx", "kml", "kmz", "tcx", "json", "table", "npy", "obj"}))
        ImGui::Checkbox("In space, with z", &curve.reading.space);
    if (is_one_of({"sound"})) ui::setting(editor, "Period, s", "period");
    if (is_one_of({"gpx", "kml", "kmz", "tcx", "json", "table"}))
        ui::choice("Projection", curve.reading.projection, {"Automatic", "None", "Conformal"});
    if (has_pages) {
        int page = static_cast<int>(curve.reading.page);
        ui::label("Page");
        if (ImGui::InputInt("##page", &page))
            curve.reading.page = static_cast<std::size_t>(std::clamp(page, 1, 1'000'000));
    }
    if (is_one_of({"json", "table", "npy", "svg"})) ImGui::Checkbox("Points have no order", &curve.reading.unordered);
    if (is_traced) picture_controls.draw(state);
}

void draw_parameters(Editor& editor, PresetChoice choice) {
    ui::note(choice.preset.explanation);
    for (const PresetParameter& parameter : choice.preset.parameters) {
        double& value = choice.values[parameter.name];
        const bool is_time = parameter.name == "time";
        bool changed = ui::slider(parameter.name.c_str(), value, is_time ? 0 : parameter.low, parameter.high,
                                  parameter.whole ? "%.0f" : "%.2f");
        bool is_present = value < 0;
        if (is_time && ImGui::Checkbox("Show the present time", &is_present)) {
            value = is_present ? present_time : 0;
            changed = true;
        }
        if (changed && is_time) editor.playhead = 0;
        if (changed) editor.show(PresetSource{choice.words()}, Step::continues);
    }
}

void draw_presets(UiState& state) {
    Editor& editor = state.editor;
    const std::string name = preset_name_of(editor.scene);
    ui::heading(name.empty() ? "Presets" : ("Preset: " + name).c_str());
    if (ui::button("Choose a preset…", 0, 2)) state.gallery = true;
    if (ui::button("Play the lesson", 1, 2)) editor.attempt([&] { editor.open(lesson_document()); });
    ui::hint("Five minutes, from one circle to a photograph. Page Down goes on, and F5 fills the screen.");
    if (const auto* chosen = std::get_if<PresetSource>(&editor.scene.curve.source))
        editor.attempt([&] { draw_parameters(editor, PresetChoice(chosen->name)); });
}

/// Shows what the user has typed. Further typing in the same box is one step for undo.
template <class TypedSource>
void show_typed(Editor& editor, const std::string& typed) {
    if (trim(typed).empty()) return;
    const bool continues = std::holds_alternative<TypedSource>(editor.scene.curve.source);
    editor.show(TypedSource{typed}, continues ? Step::continues : Step::begins);
}

} // namespace

void SourcePanel::fill_boxes(const Editor& editor) {
    // A box keeps what is being typed, and a mistake that the user has yet to mend.
    const Source& source = editor.scene.curve.source;
    if (ImGui::IsAnyItemActive() || editor.notice.is_error() || source_words(source) == words_in_boxes_) return;
    words_in_boxes_ = source_words(source);
    if (const auto* text = std::get_if<TextSource>(&source)) text_ = text->text;
    if (const auto* formula = std::get_if<FormulaSource>(&source)) formula_ = formula->formula;
}

void SourcePanel::draw_text(Editor& editor) {
    ui::heading("Text");
    if (ImGui::InputTextMultiline("##text", &text_, {-1, ui::em(2.8F)})) show_typed<TextSource>(editor, text_);
    if (!std::holds_alternative<TextSource>(editor.scene.curve.source)) return;
    ui::label("Font");
    std::string font = editor.scene.curve.font;
    if (ImGui::InputTextWithHint("##font", "sans", &font, ImGuiInputTextFlags_EnterReturnsTrue))
        editor.scene.curve.font = font;
}

void SourcePanel::draw_formula(Editor& editor) {
    ui::heading("Formula");
    ImGui::SetNextItemWidth(-1);
    if (ImGui::InputTextWithHint("##formula", "x = cos 3t; y = sin 2t   then Enter", &formula_,
                                 ImGuiInputTextFlags_EnterReturnsTrue))
        show_typed<FormulaSource>(editor, formula_);
    if (!std::holds_alternative<FormulaSource>(editor.scene.curve.source)) return;
    Interval& range = editor.scene.curve.range;
    ui::label("t from, to");
    std::array ends{range.from, range.to};
    if (ImGui::DragScalarN("##range", ImGuiDataType_Double, ends.data(), 2, 0.02F, nullptr, nullptr, "%.4f"))
        range = {.from = ends[0], .to = ends[1]};
}

void SourcePanel::draw(UiState& state) {
    draw_sketching(state);
    draw_reading(state, picture_controls_);
    draw_presets(state);
    if (is_picture_preset(preset_name_of(state.editor.scene))) picture_controls_.draw(state);
    fill_boxes(state.editor);
    draw_text(state.editor);
    draw_formula(state.editor);
}

} // namespace epi
