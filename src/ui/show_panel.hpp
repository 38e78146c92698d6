// The panel with the slides of the show.
#pragma once

#include "ui/ui_state.hpp"

namespace epi {

class ShowPanel {
public:
    void draw(UiState& /*state*/) {}
};

} // namespace epi
