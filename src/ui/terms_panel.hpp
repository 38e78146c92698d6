// The panel with the table of terms. Changing any of them turns the curve on screen into terms of the user's own.
#pragma once

#include "ui/ui_state.hpp"

#include <functional>

namespace epi {

class TermsPanel {
public:
    void draw(UiState& state);

private:
    void draw_actions(UiState& state) const;
    /// `view_height` is in the curve's units, and sets how fast a small radius is dragged.
    void draw_row(UiState& state, std::size_t index, const Term& term, double view_height);
    /// Applies `edit` to the source. If that is not yet a list of terms, it is converted first, in the same step of
    /// undo.
    void change(UiState& state, Step step, const std::function<Source(const Source&)>& edit) const;

    int chain_ = 0; ///< The index of the chain that is listed.
    std::size_t first_row_ = 0;
    bool dragging_ = false;
};

} // namespace epi
