#pragma once

#include "ui/series_panel.hpp"
#include "ui/source_panel.hpp"
#include "ui/terms_panel.hpp"
#include "ui/ui_state.hpp"

#include <vector>

namespace epi {

void draw_look_panel(UiState& state);
void draw_performance_panel(UiState& state);
void draw_time_bar(UiState& state);

class SavePanel {
public:
    void draw(UiState& state);

private:
    int size_ = 1;
    int format_ = 0;
    int machine_ = 0;
};

/// Lays the panels out around the drawing.
class Panels {
public:
    /// In pixels of the framebuffer.
    struct Layout {
        Area drawing;
        std::vector<Area> panels; ///< to be filled before ImGui draws
    };
    Layout draw(UiState& state, Size pixels);

private:
    void draw_side(UiState& state);

    int tab_ = 0;
    SourcePanel source_;
    SeriesPanel series_;
    TermsPanel terms_;
    SavePanel save_;
};

} // namespace epi
