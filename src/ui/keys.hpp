// The window's keyboard shortcuts.
#pragma once

#include "ui/ui_state.hpp"

namespace epi {

/// Handles the keys that give no character, and all keys with Ctrl.
void press(UiState& state, const event::Key& key);
/// Handles the shortcuts that are characters, so that they follow the user's keyboard layout.
void type(UiState& state, const event::Character& character);

/// Draws the list of shortcuts into the current panel.
void draw_key_list();

} // namespace epi
