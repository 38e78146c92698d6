#include "base/text.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

/// Lets the user choose among the formats of a kind that pass `test`. `chosen` is a format's usual extension.
template <class Test>
void choose_format(const char* title, OutputKind kind, std::string& chosen, const Test& test) {
    ui::label(title);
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

} // namespace

void SavePanel::draw_loop(UiState& state) {
    constexpr std::array size_names{"1280 × 720",  "1920 × 1080", "3840 × 2160",
                                    "1080 × 1080", "1080 × 1920", "800 × 450"};
    constexpr std::array<Size, size_names.size()> sizes{
        {{1280, 720}, {1920, 1080}, {3840, 2160}, {1080, 1080}, {1080, 1920}, {800, 450}}};
    Editor& editor = state.editor;
    ui::heading("A video of the whole loop");
    ui::choice("Size", size_, size_names);
    choose_format("Format", OutputKind::render, loop_format_, [](const OutputFormat& format) {
        const bool is_still = format.frames && format.frames->is_still();
        return !is_still && format.needs != Needs::scene;
    });
    ui::slider("Seconds", editor.scene.motion.duration, 1, 120, "%.0f", true);
    if (!ui::button("Export…", 0, 1, false, editor.exports.progress() == nullptr)) return;
    state.dialog.ask("Export the loop", "loop." + loop_format_,
                     [&state, size = sizes.at(static_cast<std::size_t>(size_))](const Path& path) {
                         state.with_snapshot([&](const Snapshot& /*snapshot*/) {
                             state.editor.start_export(state.editor.scene_for_loop(size), {.path = path});
                         });
                     });
}

void SavePanel::draw_machines(UiState& state) {
    Editor& editor = state.editor;
    ui::heading("For a drawing machine");
    choose_format("Kind", OutputKind::points, machine_format_, [](const OutputFormat& /*format*/) { return true; });
    ui::setting(editor, "Paper", "paper");
    ui::setting(editor, "Margin, mm", "margin");
    ui::setting(editor, "Accuracy, mm", "accuracy");
    const bool is_gcode = machine_format_ == "gcode";
    if (is_gcode || machine_format_ == "hpgl") ui::setting(editor, "Feed, mm/min", "feed");
    if (is_gcode) ui::setting(editor, "Pen up", "pen-up");
    if (is_gcode) ui::setting(editor, "Pen down", "pen-down");
    if (ui::button("Export…##machine", 0, 1, false, editor.exports.progress() == nullptr))
        state.ask_export(OutputKind::points, "Export the lines", "drawing." + machine_format_);
}

void SavePanel::draw(UiState& state) {
    Editor& editor = state.editor;
    ui::heading("The scene");
    if (ui::button("Save##scene", 0, 3)) state.save();
    if (ui::button("Save as…", 1, 3)) state.save_as();
    if (ui::button("Open…", 2, 3)) state.ask_open();
    ui::note("One file with the curve and every setting. 'epicycles render' takes it too.");

    ui::heading("This view");
    const bool recording = editor.exports.recording();
    if (ui::button("Screenshot", 0, 2)) state.screenshot();
    if (ui::button(recording ? "Stop recording###live" : "Record live###live", 1, 2, recording))
        state.toggle_recording();
    if (ui::button("Copy the command line")) state.copy_command();

    draw_loop(state);
    ui::heading("Sound");
    ImGui::Checkbox("Play the series, and put it in videos", &editor.scene.sound.on);
    ui::slider("Pitch", editor.scene.sound.pitch, 10, 2000, "%.0f Hz", true);
    draw_machines(state);
}

} // namespace epi
