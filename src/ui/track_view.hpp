// The track under the picture, on which the user scrubs, and picks and drags keyframes.
#pragma once

#include "editor/track.hpp"

#include <optional>

namespace epi {

class TrackView {
public:
    /// Draws the track as the next item, over the rest of the row.
    void draw(Editor& editor, float height);

private:
    /// Where the track is on screen.
    struct Ruler;

    void handle_mouse(Editor& editor, const Ruler& ruler);

    std::optional<std::size_t> held_; ///< The keyframe on which the button went down.
    float grip_ = 0;                  ///< How far the pointer was to the right of that keyframe.
    bool has_dragged_ = false;
};

/// Draws, in one row, the button that adds a keyframe and the controls of the keyframe at the playhead.
void draw_keyframe_controls(Editor& editor);

} // namespace epi
