// The layers `series`, `trail` and `glow` in the plane. All three draw the same lines, with different inks and times.
#pragma once

#include "views/trail.hpp"

namespace epi {

/// Adds all three layers, with lines that `trail` makes from `source`. It adds nothing while no lines are ready.
void add_series_and_trail(const FrameContext& frame, Trail& trail, const TrailSource& source, Viewport& viewport);

/// Adds the trail and its glow. `lines` must have their TrailWindow, and get their ink here. The pen moves about
/// `speed` units in a period, which decides how much of the trail is fresh.
void add_trail(const FrameContext& frame, LineDraw lines, double speed, Viewport& viewport);

/// The root mean square of the tip's speed, in units for each period. The first terms tell it well enough.
double pen_speed(const Chain& chain);
/// How much the newest part of a trail swells and shines at this moment, from 0 to 1.
double fresh_strength(const FrameContext& frame);
/// How the newest part of a trail looks, if the pen moves so many pixels in a period.
FreshInk fresh_ink(const FrameContext& frame, const TrailWindow& window, double pixels_in_period);

/// How far the lines of the halo may be from the curve, as a share of its width. Each line covers a square as wide as
/// the halo, so there must be few of them.
constexpr double glow_tolerance = 1.0 / 12;
/// The colour of the halo, and its whole width.
Ink glow_ink(const FrameContext& frame);
/// Adds the halo round the fresh part of `trail`.
void add_glow(const FrameContext& frame, const LineDraw& trail, Viewport& viewport);

} // namespace epi
