#pragma once

#include "viewer/desk.hpp"
#include "viewer/series_panel.hpp"
#include "viewer/source_panel.hpp"
#include "viewer/terms_panel.hpp"

#include <vector>

namespace epi {

void draw_look_panel(Desk& desk);
void draw_performance_panel(Desk& desk);
void draw_time_bar(Desk& desk);

class SavePanel {
public:
    void draw(Desk& desk);

private:
    int size_ = 1;
    int format_ = 0;
};

/// Lays the panels out around the drawing.
class Panels {
public:
    /// In pixels of the framebuffer.
    struct Layout {
        Area drawing;
        std::vector<Area> panels; ///< to be filled before ImGui draws
    };
    Layout draw(Desk& desk, Size pixels);

private:
    void draw_side(Desk& desk);

    int tab_ = 0;
    SourcePanel source_;
    SeriesPanel series_;
    TermsPanel terms_;
    SavePanel save_;
};

} // namespace epi
