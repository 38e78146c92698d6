#pragma once

#include "ui/ui_state.hpp"

#include <vector>

namespace epi {

/// The mouse on the drawing. It sees every event, not one a frame, so that no point of a stroke is lost.
class Canvas {
public:
    void handle(UiState& state, const event::Button& button);
    void handle(UiState& state, const event::Motion& motion);
    static void handle(UiState& state, const event::Wheel& wheel);
    /// The stroke under way, clicked points, and a word of guidance on a blank page.
    void draw(const UiState& state) const;

private:
    enum class Gesture { none, pressing, panning, drawing };

    Gesture gesture_ = Gesture::none;
    bool primary_ = false; ///< the button that is down
    Point last_;
    std::vector<Point> stroke_; ///< in the plane, so that resizing moves nothing
};

bool contains(const Area& area, Point place);

} // namespace epi
