// The panels around the drawing.
#pragma once

#include "ui/clip_panel.hpp"
#include "ui/performance_panel.hpp"
#include "ui/preset_gallery.hpp"
#include "ui/series_panel.hpp"
#include "ui/show_panel.hpp"
#include "ui/source_panel.hpp"
#include "ui/terms_panel.hpp"
#include "ui/time_bar.hpp"

#include <vector>

namespace epi {

/// Draws into the current ImGui window.
void draw_look_panel(UiState& state);

/// Saving the scene, and exporting pictures, live recordings, sound and files for machines.
class SavePanel {
public:
    void draw(UiState& state);

private:
    void draw_machines(UiState& state);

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
    enum class Tab { source, series, terms, look, clip, show, save };

    Layout draw_panels(UiState& state, Size pixels);
    void draw_tab_buttons(UiState& state);
    void draw_tab(UiState& state);
    void draw_side(UiState& state);

    Tab tab_ = Tab::source;
    SourcePanel source_;
    SeriesPanel series_;
    TermsPanel terms_;
    ClipPanel clip_;
    ShowPanel show_;
    SavePanel save_;
    PerformancePanel performance_;
    TimeBar time_bar_;
    PresetGallery gallery_;
};

} // namespace epi
