// The panel for making a finished clip: its size, length and frame rate, its motion, and the export.
#pragma once

#include "ui/ui_state.hpp"

#include <string>

namespace epi {

class ClipPanel {
public:
    void draw(UiState& state);

private:
    void draw_export(UiState& state);

    std::string format_ = "mp4"; ///< The usual extension of the chosen format.
};

} // namespace epi
