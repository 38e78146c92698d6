// Finds out which streams a sound or video file has, without decoding them.
#pragma once

#include "system/path.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// The first video stream and the first sound stream of a file. Cover art does not count as video.
struct MediaStreams {
    /// Each codec has ffmpeg's name for it. One that ffmpeg does not know has the name that the file gives it.
    std::optional<std::string> video_codec;
    std::optional<std::string> sound_codec;
    bool has_separate_alpha = false; ///< True if the video's alpha is stored beside its frames, as in WebM.
    bool clock_may_jump = false;     ///< True for MPEG's streams, whose clock starts anew where recordings are joined.

    [[nodiscard]] bool is_only_sound() const { return sound_codec && !video_codec; }
};

/// Reads the description that ffmpeg prints of its input. Lines that it does not understand are skipped.
MediaStreams parse_streams(std::string_view description);

/// Asks ffmpeg about a file. Throws Error if ffmpeg is missing or cannot open the file.
MediaStreams probe_streams(const Path& file);

} // namespace epi
