#pragma once

#include "presets/presets.hpp"
#include "series/convergence.hpp"
#include "system/derived.hpp"
#include "ui/ui_state.hpp"

#include <tuple>
#include <vector>

namespace epi {

/// How the curve becomes a series, how good that is, and a second curve to combine it with.
class SeriesPanel {
public:
    void draw(UiState& state);

private:
    void draw_error(UiState& state);
    void draw_second(UiState& state);

    std::vector<Preset> presets_ = all_presets();
    Derived<std::tuple<Identity, std::size_t, Smoothing>, CutError> error_;
};

} // namespace epi
