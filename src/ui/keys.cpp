#include "ui/keys.hpp"
#include "scene/theme.hpp"
#include "ui/widgets.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <array>

namespace epi {
namespace {

constexpr auto key_list =
    std::to_array<std::pair<const char*, const char*>>({{"Space", "Play or pause"},
                                                        {"Left, Right", "Step; with Shift, further"},
                                                        {"Home", "Back to the start"},
                                                        {"Up, Down", "More or fewer terms"},
                                                        {"+, -", "Faster or slower"},
                                                        {"Wheel, drag", "Zoom and pan"},
                                                        {"Click", "Follow that circle"},
                                                        {"F", "Follow the tip"},
                                                        {"Z", "Dive and come back"},
                                                        {"0", "Fit the drawing"},
                                                        {"D, C", "Draw, or click points"},
                                                        {"Ctrl+Z, Ctrl+Y", "Undo, redo"},
                                                        {"Ctrl+O, Ctrl+S", "Open, save the scene"},
                                                        {"Ctrl+C", "Copy the command"},
                                                        {"S, R", "Screenshot, record"},
                                                        {"T", "Change the theme"},
                                                        {"P", "Performance"},
                                                        {"Tab", "Hide the panels"},
                                                        {"F11", "Full screen"},
                                                        {"Esc", "Stop or close"},
                                                        {"?", "This list"},
                                                        {"Q", "Quit"}});

/// Undoes the innermost thing that is going on.
void escape(UiState& state) {
    if (state.help)
        state.help = false;
    else if (state.editor.loading() != nullptr)
        state.editor.cancel_loading();
    else if (state.editor.tool() != Tool::move)
        state.editor.choose_tool(Tool::move);
    else if (state.window.full_screen())
        state.window.toggle_full_screen();
    state.editor.notice.clear();
}

void press_with_control(UiState& state, const event::Key& key) {
    if (key.letter == 'o') state.ask_open();
    if (key.letter == 's' && key.shift) state.save_as();
    if (key.letter == 's' && !key.shift) state.save();
    if (key.letter == 'c') state.copy_command();
    if (key.letter == 'q') state.window.close();
    if (key.letter == 'z' && !key.shift) state.editor.undo();
    if (key.letter == 'y' || (key.letter == 'z' && key.shift)) state.editor.redo();
}

} // namespace

void press(UiState& state, const event::Key& key) {
    if (key.code == GLFW_KEY_ESCAPE && state.is_modal()) {
        state.dialog.close();
        state.quitting = Quitting::not_asked;
        return;
    }
    if (state.is_modal() || ImGui::GetIO().WantTextInput) return;
    if (key.control) press_with_control(state, key);
    switch (key.code) {
    case GLFW_KEY_LEFT: state.editor.step(key.shift ? -20 : -1); break;
    case GLFW_KEY_RIGHT: state.editor.step(key.shift ? 20 : 1); break;
    case GLFW_KEY_UP: state.editor.scale_terms(key.shift ? 10 : 1.25); break;
    case GLFW_KEY_DOWN: state.editor.scale_terms(key.shift ? 0.1 : 0.8); break;
    case GLFW_KEY_HOME: state.editor.playhead = 0; break;
    case GLFW_KEY_TAB: state.panels = !state.panels; break;
    case GLFW_KEY_F11: state.window.toggle_full_screen(); break;
    case GLFW_KEY_ESCAPE: escape(state); break;
    default: break;
    }
}

void type(UiState& state, const event::Character& character) {
    if (state.is_modal() || ImGui::GetIO().WantTextInput) return;
    Scene& scene = state.editor.scene;
    const bool is_capital = character.code >= 'A' && character.code <= 'Z';
    switch (is_capital ? character.code - 'A' + 'a' : character.code) {
    case ' ': state.editor.playing = !state.editor.playing; break;
    case '+':
    case '=': scene.motion.speed = std::min(64.0, scene.motion.speed * std::numbers::sqrt2); break;
    case '-': scene.motion.speed = std::max(1.0 / 1024, scene.motion.speed / std::numbers::sqrt2); break;
    case 'f': state.toggle_follow(); break;
    case 'z': state.toggle_dive(); break;
    case '0': state.fit(); break;
    case 'd': state.toggle_tool(Tool::pen); break;
    case 'c': state.toggle_tool(Tool::points); break;
    case 's': state.screenshot(); break;
    case 'r': state.toggle_recording(); break;
    case 't': set_theme(scene.look, is_paper(scene.look) ? Theme::dark : Theme::paper); break;
    case 'p':
        state.measuring = !state.measuring || !state.panels;
        state.panels = true;
        break;
    case '?':
        state.help = !state.help || !state.panels;
        state.panels = true;
        break;
    case 'q': state.window.close(); break;
    default: break;
    }
}

void draw_key_list() {
    ui::heading("Keys");
    for (const auto& [keys, action] : key_list) ui::figure(keys, action);
}

} // namespace epi
