// The panel that the button Meters opens. It shows where the frames' time goes, and lets the user try other switches.
#pragma once

#include "ui/ui_state.hpp"

namespace epi {

class PerformancePanel {
public:
    /// In units of the font's size.
    static constexpr float width = 20;

    void draw(UiState& state);

private:
    enum class Page { stages, sweep, work };

    Page page_ = Page::stages;
};

} // namespace epi
