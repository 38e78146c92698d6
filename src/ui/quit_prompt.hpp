// The question that is asked before quitting, if the user's work could not be autosaved.
#pragma once

#include "ui/ui_state.hpp"

namespace epi {

/// Returns true if the window is to close now. If it was asked to close and work would be lost, it stays open and asks.
bool may_close(UiState& state);

/// Draws the question while it is being asked.
void draw_quit_prompt(UiState& state);

} // namespace epi
