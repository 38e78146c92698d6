#pragma once

#include "ui/ui_state.hpp"

#include <functional>

namespace epi {

/// The table of terms. Changing any of them turns the curve on show into terms of the user's own.
class TermsPanel {
public:
    void draw(UiState& state);

private:
    void draw_actions(UiState& state) const;
    void draw_row(UiState& state, std::size_t index, const Term& term, double unit);
    /// Converts the source first where it must.
    void change(UiState& state, bool again, const std::function<Source(const Source&)>& edit) const;

    int curve_ = 0;
    std::size_t first_row_ = 0;
    bool dragging_ = false;
};

} // namespace epi
