#pragma once

#include "base/image.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

#include <memory>

namespace epi {

/// A video or an animated GIF. It stays in its file, and is decoded as it is needed.
struct Video {
    /// Errors do not name the file.
    explicit Video(const Path& file);

    [[nodiscard]] double seconds() const { return static_cast<double>(frames) / rate; }

    Path path;
    Size size; ///< upright, in square pixels, and no larger than tracing needs
    std::size_t frames = 0;
    double rate = 0; ///< frames in a second; the mean, where it varies
    bool has_sound = false;
};

/// By the first bytes of a file.
bool looks_like_video(std::string_view start);
/// Whether the file is an ordinary one that holds a video, or a GIF of several frames.
bool is_video_file(const Path& file);

/// A film's frames, one after another.
class VideoReader {
public:
    /// Where the rate varies, a `first` frame other than 0 is found only roughly.
    explicit VideoReader(const Video& film, std::size_t first = 0);
    /// After the last frame, that one again.
    const Image& next();

private:
    std::unique_ptr<Process> decoder_;
    Image frame_;
};

} // namespace epi
