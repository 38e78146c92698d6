// The sinks that need no encoder, and what all sinks share.
#pragma once

#include "export/frames/frame_format.hpp"

#include <functional>

namespace epi {

/// Opens the sink of the stream's format. Throws UsageError for a still, or for an encoder that the format cannot use.
std::unique_ptr<FrameSink> open_sink(const Path& path, const Stream& stream);

/// Writes frames to standard output, one after another.
std::unique_ptr<FrameSink> open_raw_sink(const Path& path, const Stream& stream);

/// True for the name of a PNG that has #### or %04d in it.
bool is_numbered_png(const Path& path);
/// Writes each frame as a PNG, with its number in that place of the name.
std::unique_ptr<FrameSink> open_numbered_sink(const Path& pattern, const Stream& stream);

/// Passes each frame to a function, and writes no file.
class CallbackSink final : public FrameSink {
public:
    explicit CallbackSink(std::function<void(ImageView)> use) : use_(std::move(use)) {}
    void write(const Frame& frame) override { use_(frame.image()); }
    Path finish(bool /*partial*/) override { return {}; }

private:
    std::function<void(ImageView)> use_;
};

/// Lets `draw` write to the sink. If drawing fails part of the way, as when the device is lost, the frames so far are
/// kept as a partial file, which the error names.
void keeping_partial(FrameSink& sink, const std::function<void(FrameSink&)>& draw);

} // namespace epi
