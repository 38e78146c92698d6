// The dive: the camera zooms in on the tip, rests there, and comes back. Recordings and the window use the same one.
#pragma once

#include "scene/scene.hpp"

#include <vector>

namespace epi {

/// When each part of a dive happens, as shares of a recording's duration.
namespace dive_timing {
constexpr double descent_begins = 0.15;
constexpr double descent_ends = 0.48;
constexpr double ascent_begins = 0.56;
constexpr double ascent_ends = 0.85;
} // namespace dive_timing

/// A dive that the viewer starts goes on until the last circle can be seen.
namespace live_dive {
constexpr double final_radius = 25; ///< In pixels.
constexpr double least_zoom = 4;
// These two give the time from the start of the descent to the end of the ascent.
constexpr double least_seconds = 8;
constexpr double seconds_in_decade = 2.5;
} // namespace live_dive

/// The keyframes of a dive from the `resting` camera to the zoom `deepest` and back, in a recording of `duration`
/// seconds.
std::vector<Keyframe> dive_keyframes(const Camera& resting, double deepest, double duration);

/// The share of the duration at which the camera, on its way back up, is as deep as it is at `share`.
double dive_turned_back(double share);

} // namespace epi
