// The panel for where the curve comes from: the mouse, a file, a preset, text or a formula.
#pragma once

#include "presets/presets.hpp"
#include "ui/ui_state.hpp"

#include <optional>
#include <string>
#include <vector>

namespace epi {

class SourcePanel {
public:
    void draw(UiState& state);

private:
    void draw_presets(Editor& editor);
    /// Copies a text or formula source into its box, if it came from elsewhere than that box.
    void fill_boxes(const Editor& editor);
    void draw_text(Editor& editor);
    void draw_formula(Editor& editor);

    std::vector<Preset> presets_ = all_presets();
    std::optional<std::string> words_in_boxes_; ///< The source_words() that the boxes were last filled from.
    std::string text_;
    std::string formula_;
};

} // namespace epi
