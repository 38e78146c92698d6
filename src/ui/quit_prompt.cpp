#include "ui/quit_prompt.hpp"

#include "ui/widgets.hpp"

#include <algorithm>

namespace epi {

bool may_close(UiState& state) {
    if (!state.window.closing()) return false;
    if (state.quitting == Quitting::confirmed || state.editor.secure_work()) return true;
    state.window.keep_open();
    state.dialog.close();
    state.quitting = Quitting::asking;
    return false;
}

void draw_quit_prompt(UiState& state) {
    constexpr const char* id = "quit";
    if (state.quitting == Quitting::asking) ImGui::OpenPopup(id);
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({screen.x / 2, screen.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({std::min(screen.x, ui::em(32)), std::min(screen.y, ui::em(10))});
    if (!ImGui::BeginPopupModal(id, nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove)) return;
    ui::heading("Your work is not saved");
    if (ImGui::BeginChild("reason", {0, -ImGui::GetFrameHeightWithSpacing()}))
        ui::note(fmt::format("It would be lost if you quit now. Autosave failed: {}.",
                             state.editor.autosave_failure().value_or("it has not ended")));
    ImGui::EndChild();
    if (ui::button("Cancel", 0, 3)) state.quitting = Quitting::not_asked;
    if (ui::button("Quit without saving", 1, 3)) state.quit_now();
    if (ui::button("Save…", 2, 3, true)) {
        state.quitting = Quitting::not_asked;
        state.save_as([&state] { state.quit_now(); });
    }
    if (state.quitting != Quitting::asking) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

} // namespace epi
