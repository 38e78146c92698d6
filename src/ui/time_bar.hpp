// The bar below the drawing: the track, N and the speed, and the buttons that a presenter needs most.
#pragma once

#include "ui/track_view.hpp"
#include "ui/ui_state.hpp"

namespace epi {

class TimeBar {
public:
    /// The height that it needs, in ems.
    static constexpr float height = 8;

    /// Draws into the current ImGui window.
    void draw(UiState& state);

private:
    TrackView track_;
};

} // namespace epi
