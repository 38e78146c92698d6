// Questions about a scene's keyframes and its N, and changes to them, that need no editor.
#pragma once

#include "scene/scene.hpp"

#include <array>
#include <span>

namespace epi {

/// The channels that say where the camera is. Unlike the zoom, they have no effect on the curve's time.
inline constexpr std::array position_channels{Keyframe::x, Keyframe::y, Keyframe::follow, Keyframe::azimuth,
                                              Keyframe::elevation};
inline constexpr std::array terms_channel{Keyframe::terms};

/// True if any of the scene's own keyframes gives one of the channels.
bool has_channels(const Motion& motion, std::span<const Keyframe::Channel> channels);
/// Takes the channels out of all keyframes. The keyframes stay, so the scene's clock keeps its meaning.
void erase_channels(Motion& motion, std::span<const Keyframe::Channel> channels);
/// True if the scene's own keyframes decide any part of the camera.
bool has_camera_keyframes(const Motion& motion);

/// True if the scene has a list with an N for each chain, and not one N for all.
inline bool has_terms_for_each_chain(const Scene& scene) {
    return scene.terms.is_all() && !scene.curve.terms_per_chain.empty();
}

/// Replaces the setting `dive` with the keyframes that it stands for.
void convert_dive_to_keyframes(Scene& scene);

} // namespace epi
