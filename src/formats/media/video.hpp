// Recognises video files, and decodes their frames for the tracer.
#pragma once

#include "base/image.hpp"
#include "formats/media/frame_times.hpp"
#include "formats/media/streams.hpp"
#include "system/files.hpp"
#include "system/process.hpp"
#include "tracing/options.hpp"

#include <memory>

namespace epi {

/// The description of a video or an animated GIF. The frames stay in the file until a VideoReader decodes them.
struct Video {
    /// Examines the file with ffmpeg. Throws an Error, without the name of the file, if ffmpeg is missing or lacks the
    /// codec, or if the file is damaged or has no frames.
    explicit Video(const Path& file);

    [[nodiscard]] double seconds() const { return times.length / times.rate; }
    /// The frame that is shown this share of the way through. The video repeats, so `share` may pass 1.
    [[nodiscard]] std::size_t frame_at(double share) const;
    /// How far through the video a frame is first shown.
    [[nodiscard]] double share_at(std::size_t frame) const { return times.starts.at(frame) / times.length; }
    /// Converts a box in the pixels that a player shows to those of a decoded frame. Throws Error if it reaches
    /// outside.
    [[nodiscard]] Crop decoded_crop(const Crop& shown) const;

    Path path;
    MediaStreams streams;
    Size shown_size; ///< The size in a player: upright, and in square pixels.
    Size size;       ///< The size of a decoded frame, which is no larger than tracing needs.
    std::size_t frames = 0;
    double rate = 0;                ///< The frame rate of a recording that shows each frame at its own time.
    std::vector<double> timestamps; ///< The time of each frame in seconds, by the file's own clock.
    std::vector<double> key_times;  ///< The times at which decoding can start. It is empty if seeking is not safe.
    FrameTimes times;
};

/// Returns true if `start`, the first bytes of a file, has the signature of a container that can hold video.
bool looks_like_video(std::string_view start);
/// Returns true for a regular file, not a pipe, that holds a video or a GIF of several frames. A container that holds
/// only sound is not one.
bool is_video_file(const Path& file);

/// Decodes a video's frames in order, with one ffmpeg process.
class VideoReader {
public:
    /// Starts at the frame with the index `first_frame`, which the video must have.
    explicit VideoReader(const Video& video, std::size_t first_frame = 0);
    /// Returns the next frame, which the next call overwrites. Past the end it returns the last frame again.
    /// Throws Error if ffmpeg fails.
    const Image& next();

private:
    std::unique_ptr<Process> decoder_; ///< Null once the video has ended.
    std::string decoder_name_;
    Image frame_;
};

} // namespace epi
