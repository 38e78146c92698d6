// The mouse on the drawing: panning, zooming, following a circle, and sketching.
#pragma once

#include "ui/ui_state.hpp"

#include <vector>

namespace epi {

/// It sees every event, and not just one in each frame, so that no point of a stroke is lost.
class Canvas {
public:
    void handle(UiState& state, const event::Button& button);
    void handle(UiState& state, const event::Motion& motion);
    static void handle(UiState& state, const event::Wheel& wheel);

    /// Draws the stroke under way, the clicked points, and a hint on a blank page.
    void draw(const UiState& state) const;

private:
    enum class Gesture { none, pressing, panning, drawing };

    Gesture gesture_ = Gesture::none;
    bool is_primary_ = false; ///< True if the button that is down is the primary one.
    Point last_cursor_;
    std::vector<Point> stroke_; ///< In the curve's units, so that resizing the window does not move it.
};

/// `cursor` is in pixels from the window's top left corner.
bool contains(const Area& area, Point cursor);

} // namespace epi
