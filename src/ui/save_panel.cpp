#include "ui/panels.hpp"
#include "ui/widgets.hpp"

#include <array>

namespace epi {

void SavePanel::draw(UiState& state) {
    constexpr std::array size_names{"1280 × 720",  "1920 × 1080", "3840 × 2160",
                                    "1080 × 1080", "1080 × 1920", "800 × 450"};
    constexpr std::array<Size, size_names.size()> sizes{
        {{1280, 720}, {1920, 1080}, {3840, 2160}, {1080, 1080}, {1080, 1920}, {800, 450}}};
    constexpr std::array endings{"mp4", "webm", "gif", "mov", "wav"};
    constexpr std::array machines{"gcode", "hpgl", "thr", "dxf", "svg", "csv", "json"};
    Editor& editor = state.editor;

    ui::heading("The scene");
    if (ui::button("Save##scene", 0, 3)) state.save(false);
    if (ui::button("Save as…", 1, 3)) state.save(true);
    if (ui::button("Open…", 2, 3)) state.ask_open();
    ui::note("One file with the curve and every setting. 'epicycles render' takes it too.");

    ui::heading("This view");
    if (ui::button("Screenshot", 0, 2)) state.screenshot();
    if (ui::button(editor.exports.recording() ? "Stop recording###live" : "Record live###live", 1, 2,
                   editor.exports.recording()))
        state.toggle_recording();
    if (ui::button("Copy the command line")) state.copy_command();

    ui::heading("A video of the whole loop");
    ui::choice("Size", size_, size_names);
    ui::choice("Format", format_, endings);
    ui::slider("Seconds", editor.scene.motion.duration, 1, 120, "%.0f", true);
    if (ui::button("Export…", 0, 1, false, editor.exports.progress() == nullptr))
        state.dialog.ask("Export the loop", std::string("loop.") + endings.at(static_cast<std::size_t>(format_)),
                         [&state, size = sizes.at(static_cast<std::size_t>(size_))](const Path& path) {
                             state.with_shot([&](const Shot& shot) { state.editor.exports.loop(path, shot, size); });
                         });

    ui::heading("Sound");
    ImGui::Checkbox("Play the series, and put it in videos", &editor.scene.sound.on);
    ui::slider("Pitch", editor.scene.sound.pitch, 10, 2000, "%.0f Hz", true);

    ui::heading("For a drawing machine");
    ui::choice("Kind", machine_, machines);
    ui::setting(editor, "Paper", "paper");
    ui::setting(editor, "Margin, mm", "margin");
    ui::setting(editor, "Accuracy, mm", "accuracy");
    if (machine_ <= 1) ui::setting(editor, "Feed, mm/min", "feed");
    if (machine_ == 0) ui::setting(editor, "Pen up", "pen-up");
    if (machine_ == 0) ui::setting(editor, "Pen down", "pen-down");
    if (ui::button("Export…##machine", 0, 1, false, editor.exports.progress() == nullptr))
        state.dialog.ask("Export the lines", std::string("drawing.") + machines.at(static_cast<std::size_t>(machine_)),
                         [&state](const Path& path) {
                             state.with_shot([&](const Shot& shot) { state.editor.exports.points(path, shot); });
                         });
}

} // namespace epi
