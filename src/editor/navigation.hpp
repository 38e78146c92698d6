// How the mouse moves the camera. In all of these, `view` is what is on screen, and positions and moves are in pixels
// from its middle, with y up.
#pragma once

#include "draw/display_list.hpp"
#include "scene/scene.hpp"

#include <optional>

namespace epi {

/// Zooms so that the point under the cursor stays there, unless the camera follows.
void zoom_at(Camera& camera, const ViewTransform& view, Point cursor, double factor);
/// Drags the picture. The camera stops following.
void pan(Camera& camera, const ViewTransform& view, Point move);
/// Turns a curve in space as if it were dragged. `usual` are its angles while the camera has none.
void orbit(Camera& camera, const ViewTransform& view, Point move, ViewAngles usual);
/// Fixes the view where it is, so that it is not fitted again when the drawing changes.
void pin(Camera& camera, const ViewTransform& view);

/// The index of the first chain's term whose circle passes nearest to the cursor, if one is within `tolerance` pixels.
std::optional<std::size_t> circle_at(const ChainDraw& chain, const ViewTransform& view, Point cursor, double tolerance);

} // namespace epi
