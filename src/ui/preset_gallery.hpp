// The dialog in which a preset is chosen by its picture.
#pragma once

#include "presets/presets.hpp"
#include "ui/ui_state.hpp"

#include <string>
#include <vector>

namespace epi {

class PresetGallery {
public:
    /// Draws the dialog while UiState::gallery is true.
    void draw(UiState& state);

private:
    void draw_group(UiState& state, const PresetGroup& group, int columns);
    void draw_tile(UiState& state, const Preset& preset);

    std::vector<PresetGroup> groups_ = preset_groups();
    std::string explanation_; ///< That of the preset under the pointer.
};

/// The name of the preset that the scene shows, without its values. It is empty for any other source.
std::string preset_name_of(const Scene& scene);

} // namespace epi
