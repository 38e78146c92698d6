#include "editor/track.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"

namespace epi {
namespace {

void draw_web_page(UiState& state) {
    const bool is_show = state.editor.slides.is_show();
    if (ui::button("Export a web page…", 0, 1, false, state.editor.exports.progress() == nullptr))
        state.dialog.ask("Export a web page", is_show ? "show.html" : "epicycles.html",
                         [&state, is_show](const Path& path) {
                             state.with_snapshot([&](const Snapshot& /*snapshot*/) {
                                 if (is_show)
                                     state.editor.start_show_export(path);
                                 else
                                     state.editor.start_export(Track(state.editor).clip(), {.path = path});
                             });
                         });
    ui::hint("One file that plays in any browser, with nothing to install.");
}

} // namespace

void SavePanel::draw_machines(UiState& state) {
    Editor& editor = state.editor;
    ui::heading("For a drawing machine");
    ui::format_choice("Kind", OutputKind::points, machine_format_, [](const OutputFormat& /*format*/) { return true; });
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
    ui::heading(editor.slides.is_show() ? "The show" : "The scene");
    if (ui::button("Save##scene", 0, 3)) state.save();
    if (ui::button("Save as…", 1, 3)) state.save_as();
    if (ui::button("Open…", 2, 3)) state.ask_open();
    ui::note("One file with every curve and every setting. 'epicycles render' takes it too.");
    draw_web_page(state);

    ui::heading("This view");
    const bool recording = editor.exports.recording();
    if (ui::button("Screenshot", 0, 2)) state.screenshot();
    if (ui::button(recording ? "Stop recording###live" : "Record live###live", 1, 2, recording))
        state.toggle_recording();
    if (ui::button("Copy the command line")) state.copy_command();

    ui::note("A recording has the size and the frame rate of the tab Clip.");

    ui::heading("Sound");
    ImGui::Checkbox("Play the series, and put it in videos", &editor.scene.sound.on);
    ui::slider("Pitch", editor.scene.sound.pitch, 10, 2000, "%.0f Hz", true);
    draw_machines(state);
}

} // namespace epi
