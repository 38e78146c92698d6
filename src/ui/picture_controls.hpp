// The controls for tracing a picture, and the crop box that is dragged on the drawing.
#pragma once

#include "editor/crop_box.hpp"
#include "ui/ui_state.hpp"

#include <optional>

namespace epi {

class PictureControls {
public:
    /// Draws the controls into the current panel. The scene's source is a picture or a video.
    void draw(UiState& state);

private:
    void start_cropping(UiState& state);
    /// While the user crops, the whole picture is shown, and a popup over it takes the mouse.
    void draw_cropping(UiState& state);
    void draw_box(const UiState& state);

    bool is_cropping_ = false;
    std::optional<Crop> before_; ///< The scene's crop, which Cancel puts back.
    std::optional<Crop> box_;
    std::optional<CropDrag> drag_;
};

} // namespace epi
