// The panel for how the curve becomes a series, how exact that is, and a second curve to combine it with.
#pragma once

#include "presets/presets.hpp"
#include "series/convergence.hpp"
#include "system/derived.hpp"
#include "ui/ui_state.hpp"

#include <vector>

namespace epi {

class SeriesPanel {
public:
    void draw(UiState& state);

private:
    void draw_error(UiState& state);
    void draw_second(UiState& state);

    std::vector<PresetGroup> presets_ = preset_groups();
    Source last_second_ = PresetSource{"heart"}; ///< It is offered again when a combination is next chosen.
    Derived<std::pair<Identity, Truncation>, TruncationError> error_;
};

} // namespace epi
