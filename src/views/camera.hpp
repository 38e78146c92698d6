// From a scene's camera settings to the transform that maps the plane to pixels.
#pragma once

#include "analysis/timeline.hpp"
#include "draw/display_list.hpp"

namespace epi {

/// The transform at a zoom of 1, for a camera that does not follow and that no keyframe has moved.
ViewTransform resting_view(const Model& model, const Scene& scene, Size size);

/// The transform at a moment, with its zoom and keyframes, before any following.
ViewTransform camera_view(const Model& model, const Scene& scene, const Moment& moment, Size size);

/// The share of the following over which followed_centre() begins to allow for the zoom.
constexpr double follow_lead_in = 0.1;
/// The middle of the picture, for a camera that has moved from `resting` towards `followed` as far as the moment says.
Point followed_centre(const Moment& moment, Point followed, Point resting);

} // namespace epi
