// Recognises video files, and decodes their frames for the tracer.
#pragma once

#include "base/image.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

#include <memory>

namespace epi {

/// The description of a video or an animated GIF. The frames stay in the file until a VideoReader decodes them.
struct Video {
    /// Examines the file with ffmpeg. Throws an Error, without the name of the file, if ffmpeg is missing or the file
    /// is damaged or has no frames.
    explicit Video(const Path& file);

    [[nodiscard]] double seconds() const { return static_cast<double>(frames) / rate; }

    Path path;
    Size size; ///< The size of a decoded frame: upright, in square pixels, and no larger than tracing needs.
    std::size_t frames = 0;
    double rate = 0; ///< The number of frames in a second, or its mean if it varies.
    bool has_sound = false;
};

/// Returns true if `start`, the first bytes of a file, has the signature of a video container.
bool looks_like_video(std::string_view start);
/// Returns true for a regular file, not a pipe, that holds a video or a GIF of several frames.
bool is_video_file(const Path& file);

/// Decodes a video's frames in order, with one ffmpeg process.
class VideoReader {
public:
    /// Starts at the frame with the index `first_frame`. If the frame rate varies, only frame 0 is found exactly.
    explicit VideoReader(const Video& video, std::size_t first_frame = 0);
    /// Returns the next frame, which the next call overwrites. Past the end it returns the last frame again.
    /// Throws Error if ffmpeg fails.
    const Image& next();

private:
    std::unique_ptr<Process> decoder_; ///< Null once the video has ended.
    Image frame_;
};

} // namespace epi
