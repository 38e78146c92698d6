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

/// The keyframes of a dive from the `resting` camera to the zoom `deepest` and back, in a recording of `duration`
/// seconds.
std::vector<Keyframe> dive_keyframes(const Camera& resting, double deepest, double duration);

/// The share of the duration at which the camera, on its way back up, is as deep as it is at `share`.
double dive_turned_back(double share);

} // namespace epi
