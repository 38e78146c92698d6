#pragma once

#include "export/ffmpeg.hpp"
#include "export/sinks.hpp"

#include <memory>
#include <optional>

namespace epi {

/// Encodes through ffmpeg.
class VideoSink final : public FrameSink {
public:
    VideoSink(const Path& path, const Stream& stream);
    void write(ImageView frame) override { encoder_->write(frame.bytes); }
    Path finish(bool partial) override;

private:
    void make_gif() const;
    void keep_whole();

    Path path_;
    PendingFile result_;
    std::optional<PendingFile> lossless_; ///< a GIF's palette needs all frames first, and memory must not grow
    std::unique_ptr<Ffmpeg> encoder_;
};

} // namespace epi
