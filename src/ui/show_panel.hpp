// The panel that lists a show's slides with their thumbnails, and edits the list.
#pragma once

#include "ui/ui_state.hpp"

#include <functional>

namespace epi {

class ShowPanel {
public:
    void draw(UiState& state);

private:
    void draw_slides(UiState& state);
    void draw_slide(UiState& state, std::size_t index);
    /// The slide's name and controls, beside its thumbnail.
    void draw_slide_controls(UiState& state, std::size_t index);
    /// Lets the last item be dragged to another slide's place.
    void allow_dragging(SlidePlayer& slides, std::size_t index);

    /// A change to the list waits here until the whole list has been drawn.
    std::function<void()> change_;
    std::size_t scrolled_to_ = 0; ///< The slide that was current when the list was last drawn.
};

} // namespace epi
