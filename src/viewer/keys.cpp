#include "viewer/keys.hpp"
#include "viewer/widgets.hpp"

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

void escape(Desk& desk) {
    if (desk.help)
        desk.help = false;
    else if (desk.studio.loading() != nullptr)
        desk.studio.cancel_loading();
    else if (desk.studio.tool() != Tool::move)
        desk.studio.take(Tool::move);
    else if (desk.window.full_screen())
        desk.window.toggle_full_screen();
    desk.studio.notice.clear();
}

void press_with_control(Desk& desk, const event::Key& key) {
    if (key.letter == 'o') desk.ask_open();
    if (key.letter == 's') desk.save(key.shift);
    if (key.letter == 'c') desk.copy_command();
    if (key.letter == 'q') desk.window.close();
    if (key.letter == 'z' && !key.shift) desk.studio.undo();
    if (key.letter == 'y' || (key.letter == 'z' && key.shift)) desk.studio.redo();
}

} // namespace

void press(Desk& desk, const event::Key& key) {
    if (key.code == GLFW_KEY_ESCAPE && desk.dialog.is_open()) desk.dialog.close();
    if (desk.dialog.is_open() || ImGui::GetIO().WantTextInput) return;
    if (key.control) press_with_control(desk, key);
    switch (key.code) {
    case GLFW_KEY_LEFT: desk.studio.step(key.shift ? -20 : -1); break;
    case GLFW_KEY_RIGHT: desk.studio.step(key.shift ? 20 : 1); break;
    case GLFW_KEY_UP: desk.studio.scale_terms(key.shift ? 10 : 1.25); break;
    case GLFW_KEY_DOWN: desk.studio.scale_terms(key.shift ? 0.1 : 0.8); break;
    case GLFW_KEY_HOME: desk.studio.scene.motion.time = 0; break;
    case GLFW_KEY_TAB: desk.panels = !desk.panels; break;
    case GLFW_KEY_F11: desk.window.toggle_full_screen(); break;
    case GLFW_KEY_ESCAPE: escape(desk); break;
    default: break;
    }
}

void type(Desk& desk, const event::Character& character) {
    if (desk.dialog.is_open() || ImGui::GetIO().WantTextInput) return;
    Scene& scene = desk.studio.scene;
    switch (character.code >= 'A' && character.code <= 'Z' ? character.code - 'A' + 'a' : character.code) {
    case ' ': desk.studio.playing = !desk.studio.playing; break;
    case '+':
    case '=': scene.motion.speed = std::min(64.0, scene.motion.speed * std::numbers::sqrt2); break;
    case '-': scene.motion.speed = std::max(1.0 / 1024, scene.motion.speed / std::numbers::sqrt2); break;
    case 'f': desk.toggle_follow(); break;
    case 'z': desk.toggle_dive(); break;
    case '0': desk.fit(); break;
    case 'd': desk.toggle_tool(Tool::pen); break;
    case 'c': desk.toggle_tool(Tool::points); break;
    case 's': desk.screenshot(); break;
    case 'r': desk.toggle_recording(); break;
    case 't': set_theme(scene.look, is_paper(scene.look) ? Theme::dark : Theme::paper); break;
    case 'p':
        desk.measuring = !desk.measuring || !desk.panels;
        desk.panels = true;
        break;
    case '?':
        desk.help = !desk.help || !desk.panels;
        desk.panels = true;
        break;
    case 'q': desk.window.close(); break;
    default: break;
    }
}

void draw_key_list() {
    ui::heading("Keys");
    for (const auto& [keys, action] : key_list) ui::figure(keys, action);
}

} // namespace epi
