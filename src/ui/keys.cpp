#include "ui/keys.hpp"

#include "editor/track.hpp"
#include "scene/theme.hpp"
#include "ui/widgets.hpp"

#include <GLFW/glfw3.h>
#include <algorithm>
#include <array>
#include <span>

namespace epi {
namespace {

using KeyHelp = std::pair<const char*, const char*>;

constexpr auto playing_keys = std::to_array<KeyHelp>({{"Space", "Play or pause"},
                                                      {"Left, Right", "Step; with Shift, further"},
                                                      {"Home", "Back to the start"},
                                                      {"+, -", "Faster or slower"},
                                                      {"Up, Down", "More or fewer circles"},
                                                      {"N", "Let the circles rise from one"}});
constexpr auto camera_keys = std::to_array<KeyHelp>({{"Wheel, drag", "Zoom and pan"},
                                                     {"F, click", "Follow the tip, or a circle"},
                                                     {"Z", "Dive and come back"},
                                                     {"0", "Fit the drawing"},
                                                     {"K, Delete", "Add or delete a keyframe"},
                                                     {"Ctrl+Left, Right", "Go to a keyframe"}});
constexpr auto talk_keys = std::to_array<KeyHelp>({{"F5", "Start; with Shift, from here"},
                                                   {"Page Down, Up", "Next or previous slide"},
                                                   {"B or .", "Black screen"},
                                                   {"Tab, F11", "Hide the panels, full screen"},
                                                   {"T", "Change the theme"}});
constexpr auto other_keys = std::to_array<KeyHelp>({{"D, C", "Draw, or click points"},
                                                    {"Ctrl+Z, Ctrl+Y", "Undo, redo"},
                                                    {"Ctrl+O, Ctrl+S", "Open, save"},
                                                    {"Ctrl+C", "Copy the command"},
                                                    {"S, R", "Screenshot, record"},
                                                    {"P, ?", "Meters, this list"},
                                                    {"Esc, Q", "Stop, quit"}});

/// Ends the innermost thing that is going on.
void escape(UiState& state) {
    Editor& editor = state.editor;
    if (state.help)
        state.help = false;
    else if (editor.slides.is_black())
        editor.slides.toggle_black();
    else if (editor.dive.active())
        editor.dive.stop();
    else if (editor.rise.active())
        editor.rise.stop();
    else if (editor.has_manual_view())
        editor.release_view();
    else if (editor.loading() != nullptr && !state.presenting)
        editor.cancel_loading();
    else if (editor.tool() != Tool::move)
        editor.choose_tool(Tool::move);
    else
        state.stop_presenting();
    editor.notice.clear();
}

void change_theme(Look& look) {
    if (look.theme == Theme::contrast)
        set_theme(look, Theme::dark);
    else
        set_theme(look, is_paper(look) ? Theme::contrast : Theme::paper);
}

void delete_keyframe(Editor& editor) {
    Track track(editor);
    if (const std::optional<std::size_t> index = track.keyframe_at_playhead()) track.remove_keyframe(*index);
}

void press_with_control(UiState& state, const event::Key& key) {
    if (key.letter == 'o') state.ask_open();
    if (key.letter == 's' && key.shift) state.save_as();
    if (key.letter == 's' && !key.shift) state.save();
    if (key.letter == 'c') state.copy_command();
    if (key.letter == 'q') state.window.close();
    if (key.letter == 'z' && !key.shift) state.editor.undo();
    if (key.letter == 'y' || (key.letter == 'z' && key.shift)) state.editor.redo();
    if (key.code == GLFW_KEY_LEFT) Track(state.editor).jump(-1);
    if (key.code == GLFW_KEY_RIGHT) Track(state.editor).jump(1);
}

/// A clicker's button may be held for a while, and must still go only one slide.
void press_for_talk(UiState& state, const event::Key& key) {
    if (key.repeats) return;
    Editor& editor = state.editor;
    const bool is_click = key.code == GLFW_KEY_PAGE_DOWN || key.code == GLFW_KEY_PAGE_UP;
    // Taking the camera from keyframes has paused the talk, and a clicker has no key to resume it.
    if (is_click && editor.has_manual_view()) editor.playing = true;
    if (key.code == GLFW_KEY_PAGE_DOWN) editor.slides.next();
    if (key.code == GLFW_KEY_PAGE_UP) editor.slides.previous();
    if (key.code == GLFW_KEY_F5) state.start_presenting(!key.shift);
}

void press_alone(UiState& state, const event::Key& key) {
    Editor& editor = state.editor;
    switch (key.code) {
    case GLFW_KEY_LEFT: editor.step(key.shift ? -20 : -1); break;
    case GLFW_KEY_RIGHT: editor.step(key.shift ? 20 : 1); break;
    case GLFW_KEY_UP: editor.scale_terms(key.shift ? 10 : 1.25); break;
    case GLFW_KEY_DOWN: editor.scale_terms(key.shift ? 0.1 : 0.8); break;
    case GLFW_KEY_HOME: Track(editor).seek(0); break;
    case GLFW_KEY_DELETE: delete_keyframe(editor); break;
    case GLFW_KEY_TAB: state.panels = !state.panels; break;
    case GLFW_KEY_F11: state.window.toggle_full_screen(); break;
    case GLFW_KEY_ESCAPE: escape(state); break;
    default: press_for_talk(state, key); break;
    }
}

void use_character(UiState& state, unsigned code) {
    Editor& editor = state.editor;
    Motion& motion = editor.scene.motion;
    const bool is_capital = code >= 'A' && code <= 'Z';
    switch (is_capital ? code - 'A' + 'a' : code) {
    case ' ': editor.playing = !editor.playing; break;
    case '+':
    case '=': motion.speed = std::min(64.0, motion.speed * std::numbers::sqrt2); break;
    case '-': motion.speed = std::max(1.0 / 1024, motion.speed / std::numbers::sqrt2); break;
    case 'b':
    case '.': editor.slides.toggle_black(); break;
    case 'f': state.toggle_follow(); break;
    case 'z': state.toggle_dive(); break;
    case 'n': editor.toggle_rise(); break;
    case 'k': Track(editor).add_keyframe(); break;
    case '0': state.fit(); break;
    case 'd': state.toggle_tool(Tool::pen); break;
    case 'c': state.toggle_tool(Tool::points); break;
    case 's': state.screenshot(); break;
    case 'r': state.toggle_recording(); break;
    case 't': change_theme(editor.scene.look); break;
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

/// Runs a shortcut as one step for undo, unless a dialog or a text field has the keyboard.
template <class Action>
void as_shortcut(UiState& state, const Action& action) {
    if (state.is_modal() || ImGui::GetIO().WantTextInput) return;
    state.editor.end_gesture();
    state.editor.attempt([&] { state.editor.undoable(action); });
    state.editor.end_gesture();
}

void draw_key_group(const char* title, std::span<const KeyHelp> group) {
    ui::heading(title);
    for (const auto& [keys, action] : group) ui::figure(keys, action);
}

} // namespace

void press(UiState& state, const event::Key& key) {
    if (key.code == GLFW_KEY_ESCAPE && state.is_modal()) {
        state.close_dialogs();
        return;
    }
    as_shortcut(state, [&] {
        if (key.control)
            press_with_control(state, key);
        else if (key.stand_in != 0)
            use_character(state, static_cast<unsigned>(key.stand_in));
        else
            press_alone(state, key);
    });
}

void type(UiState& state, const event::Character& character) {
    as_shortcut(state, [&] { use_character(state, character.code); });
}

void draw_key_list() {
    draw_key_group("Playing", playing_keys);
    draw_key_group("The camera", camera_keys);
    draw_key_group("Giving a talk", talk_keys);
    draw_key_group("Other keys", other_keys);
}

} // namespace epi
