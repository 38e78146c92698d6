#include "editor/keyframe_edits.hpp"

#include "analysis/timeline.hpp"
#include "scene/dive.hpp"

#include <algorithm>

namespace epi {

bool has_channels(const Motion& motion, std::span<const Keyframe::Channel> channels) {
    return std::ranges::any_of(
        channels, [&](Keyframe::Channel channel) { return channel_value(motion.keyframes, channel, 0).has_value(); });
}

void erase_channels(Motion& motion, std::span<const Keyframe::Channel> channels) {
    for (Keyframe& keyframe : motion.keyframes)
        for (const Keyframe::Channel channel : channels) keyframe.values.at(channel).reset();
}

bool has_camera_keyframes(const Motion& motion) {
    return has_channels(motion, position_channels) || has_channels(motion, std::array{Keyframe::zoom});
}

void convert_dive_to_keyframes(Scene& scene) {
    Motion& motion = scene.motion;
    if (!motion.dive) return;
    for (const Keyframe& keyframe : dive_keyframes(scene.camera, *motion.dive, duration_of(scene)))
        motion.keyframes.push_back(keyframe);
    std::ranges::stable_sort(motion.keyframes, {}, &Keyframe::seconds);
    motion.dive.reset();
}

} // namespace epi
