// Draws a dense line, such as a photograph's tour, at the width that gives its tones.
#pragma once

#include "views/frame_context.hpp"

namespace epi {

/// Gives `lines` the width and the pass that suit the model's dense line in this view. They must have their ink.
/// If `keeps_width`, the scene has chosen the width, and only the pass is set.
void style_dense_line(const FrameContext& frame, const ViewTransform& view, bool keeps_width, LineDraw& lines);

/// Adds the layer `trail` with its glow, or `series` if there is no trail. `lines` are the model's, and have no ink
/// yet.
void add_dense_line(const FrameContext& frame, LineDraw lines, Viewport& viewport);

} // namespace epi
