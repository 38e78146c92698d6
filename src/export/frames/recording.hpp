// Fits a scene to what a format can hold: its size, frame rate and transparency.
#pragma once

#include "base/warnings.hpp"
#include "export/frames/frame_format.hpp"
#include "scene/scene.hpp"

namespace epi {

/// The smallest size with even sides that holds `size`. Some codecs accept no other.
Size rounded_up_to_even(Size size);

/// The scene's own size; or else the one that suits the format, and the shape of a video that is redrawn.
Size picture_size(const Scene& scene, const FrameFormat& format = still_format);

struct Recording {
    /// Whatever has to be changed gets a warning. `encoder` is the one that the user named, if any.
    Recording(Scene wanted, const FrameFormat& format, Warnings& warnings, const std::string& encoder = "");

    /// How far through the scene's duration a frame is. `frame` may lie between two.
    [[nodiscard]] double share_at(double frame) const;
    [[nodiscard]] double seconds_at(std::size_t frame) const { return static_cast<double>(frame) / stream.fps; }
    /// The number of frames that last so many seconds, to the nearest.
    [[nodiscard]] std::size_t frames_for(double seconds) const;

    Scene scene; ///< As it is recorded. Of several scenes, this is the first.
    Stream stream;
    std::size_t frames = 1;
};

} // namespace epi
