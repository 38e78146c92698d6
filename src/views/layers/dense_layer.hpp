// Draws a dense line, such as a photograph's tour, at the width that gives its tones.
#pragma once

#include "views/frame_context.hpp"

namespace epi {

namespace dense_rules {
// These are widths in pixels of a picture 1080 high.
constexpr double widest_in_dive = 6;
constexpr double widest_scribble = 2.2;
constexpr double width_in_deep_dive = 3;
/// A line that is wider than `widest_in_dive` to begin with may still grow by this factor.
constexpr double most_growth_in_dive = 1.5;
// Beyond these the lines are far apart, or need round joins, or would overflow the sums of their pixels.
constexpr double widest_tonal_width = 48;
constexpr double widest_stripe = 8;
constexpr double most_extra_ink = 8;
/// The fresh part of the trail is this many times shorter than on other curves.
constexpr double fresh_in_speeds = 3;
} // namespace dense_rules

/// A rise of N shows how the picture changes, and a dive starts from it. So there it is whole from the start.
inline bool dense_line_starts_whole(const Scene& scene) {
    return scene.motion.rise || scene.motion.dive;
}

/// Gives `lines` the width and the pass that suit the model's dense line in this view. They must have their ink.
/// If `keeps_width`, the scene has chosen the width, and only the pass is set.
void style_dense_line(const FrameContext& frame, const ViewTransform& view, bool keeps_width, LineDraw& lines);

/// Adds the layer `trail` with its glow, or `series` if there is no trail. `lines` are the model's, and have no ink
/// yet.
void add_dense_line(const FrameContext& frame, LineDraw lines, Viewport& viewport);

} // namespace epi
