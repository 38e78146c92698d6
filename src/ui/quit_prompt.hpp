// The questions that are asked before quitting: if work would be lost, or if a file is still being written.
#pragma once

#include "ui/ui_state.hpp"

namespace epi {

/// Returns true if the window is to close now. If it was asked to close and something would be lost, it stays open, and
/// asks or waits.
bool may_close(UiState& state);

/// Draws the question while it is being asked.
void draw_quit_prompt(UiState& state);

} // namespace epi
