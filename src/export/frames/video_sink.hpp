// The sinks that encode through ffmpeg.
#pragma once

#include "export/frames/frame_format.hpp"

namespace epi {

/// The stream's format must have a container.
std::unique_ptr<FrameSink> open_video_sink(const Path& path, const Stream& stream);

std::unique_ptr<FrameSink> open_gif_sink(const Path& path, const Stream& stream);

} // namespace epi
