#include "ui/quit_prompt.hpp"

#include "ui/widgets.hpp"

namespace epi {
namespace {

std::string why_work_is_unsaved(const Editor& editor) {
    if (editor.slides.has_unsaved_changes()) return "Your changes to the show would be lost if you quit now.";
    return fmt::format("It would be lost if you quit now. Autosave failed: {}.",
                       editor.autosave_failure().value_or("it has not ended"));
}

void draw_unsaved_question(UiState& state) {
    if (!ui::begin_dialog("quit", state.quitting == Quitting::asking, {ui::em(32), ui::em(10)})) return;
    ui::heading("Your work is not saved");
    if (ImGui::BeginChild("reason", {0, -ImGui::GetFrameHeightWithSpacing()}))
        ui::note(why_work_is_unsaved(state.editor));
    ImGui::EndChild();
    if (ui::button("Cancel", 0, 3)) state.quitting = Quitting::not_asked;
    if (ui::button("Quit without saving", 1, 3)) state.quit_now();
    if (ui::button("Save…", 2, 3, true)) {
        state.quitting = Quitting::not_asked;
        state.save_as([&state] { state.quit_now(); });
    }
    ui::end_dialog(state.quitting == Quitting::asking);
}

void draw_finishing(UiState& state) {
    Exports& exports = state.editor.exports;
    if (!ui::begin_dialog("finishing", state.quitting == Quitting::finishing, {ui::em(28), ui::em(8.5F)})) return;
    ui::heading("A file is still being written");
    ui::note("The window closes when it is whole.");
    const Progress* const progress = exports.rendering() != nullptr ? exports.rendering() : exports.progress();
    ImGui::ProgressBar(progress != nullptr ? static_cast<float>(progress->fraction()) : 1);
    if (ui::button("Keep the window open", 0, 2)) state.quitting = Quitting::not_asked;
    if (ui::button("Cancel the file and quit", 1, 2)) {
        exports.cancel();
        exports.cancel_rendering();
    }
    ui::end_dialog(state.quitting == Quitting::finishing);
}

} // namespace

bool may_close(UiState& state) {
    Editor& editor = state.editor;
    if (!state.window.closing()) {
        if (state.quitting != Quitting::finishing || editor.exports.busy()) return false;
        // A file that has failed is not passed over in silence.
        state.quitting = Quitting::not_asked;
        if (editor.notice.is_error()) return false;
        state.window.close();
        return true;
    }
    const bool is_agreed = state.quitting == Quitting::confirmed || state.quitting == Quitting::finishing;
    const bool is_safe = is_agreed || (editor.secure_work() && !editor.slides.has_unsaved_changes());
    if (is_safe && editor.exports.recording()) editor.exports.stop_recording();
    if (is_safe && !editor.exports.busy()) return true;
    state.window.keep_open();
    state.close_dialogs();
    editor.notice.clear_error();
    state.quitting = is_safe ? Quitting::finishing : Quitting::asking;
    return false;
}

void draw_quit_prompt(UiState& state) {
    draw_unsaved_question(state);
    draw_finishing(state);
}

} // namespace epi
