#pragma once

#include "ui/ui_state.hpp"

namespace epi {

void press(UiState& state, const event::Key& key);
void type(UiState& state, const event::Character& character);
/// The list of keys, into the current panel.
void draw_key_list();

} // namespace epi
