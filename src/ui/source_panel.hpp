#pragma once

#include "presets/presets.hpp"
#include "ui/ui_state.hpp"

#include <vector>

namespace epi {

/// Where the curve comes from: the mouse, a file, a preset, text or a formula.
class SourcePanel {
public:
    void draw(UiState& state);

private:
    void draw_presets(Editor& editor);
    void draw_typed(Editor& editor);

    std::vector<Preset> presets_ = all_presets();
    Source mirrored_; ///< the source that the boxes were last filled from
    std::string text_;
    std::string formula_;
};

} // namespace epi
