// The panels around the drawing.
#pragma once

#include "ui/series_panel.hpp"
#include "ui/source_panel.hpp"
#include "ui/terms_panel.hpp"

#include <vector>

namespace epi {

// Each of these draws into the current ImGui window.
void draw_look_panel(UiState& state);
void draw_performance_panel(UiState& state);
void draw_time_bar(UiState& state);

/// Saving the scene, and exporting pictures, videos, sound and files for machines.
class SavePanel {
public:
    void draw(UiState& state);

private:
    void draw_loop(UiState& state);
    void draw_machines(UiState& state);

    int size_ = 1; ///< The index of the chosen size.
    std::string loop_format_ = "mp4";
    std::string machine_format_ = "gcode";
};

/// Lays the panels out, and draws them.
class Panels {
public:
    /// In pixels of the framebuffer.
    struct Layout {
        Area drawing;
        std::vector<Area> panels; ///< The caller fills these with the panels' colour before ImGui draws.
    };

    Layout draw(UiState& state, Size pixels);

private:
    enum class Tab { source, series, terms, look, save };

    void draw_tab_buttons(UiState& state);
    void draw_tab(UiState& state);
    void draw_side(UiState& state);

    Tab tab_ = Tab::source;
    SourcePanel source_;
    SeriesPanel series_;
    TermsPanel terms_;
    SavePanel save_;
};

} // namespace epi
