// The panel for where the curve comes from: the mouse, a file, a preset, text or a formula.
#pragma once

#include "ui/picture_controls.hpp"
#include "ui/ui_state.hpp"

#include <optional>
#include <string>

namespace epi {

class SourcePanel {
public:
    void draw(UiState& state);

private:
    /// Copies a text or formula source into its box, if it came from elsewhere than that box.
    void fill_boxes(const Editor& editor);
    void draw_text(Editor& editor);
    void draw_formula(Editor& editor);

    std::optional<std::string> words_in_boxes_; ///< The source_words() that the boxes were last filled from.
    PictureControls picture_controls_;
    std::string text_;
    std::string formula_;
};

} // namespace epi
