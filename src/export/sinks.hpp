#pragma once

#include "base/image.hpp"
#include "system/files.hpp"

#include <functional>
#include <memory>
#include <optional>

namespace epi {

enum class Format { raw, png, numbered_png, svg, mp4, webm, gif, mov, mkv, wav };

/// By the name's ending. A PNG's name with #### or %04d in it is numbered.
Format format_of(const Path& path);
inline bool is_still(Format format) {
    return format == Format::png || format == Format::svg;
}

inline bool takes_encoder(Format format) {
    return format == Format::mp4 || format == Format::webm || format == Format::mov || format == Format::mkv;
}

struct Stream {
    Format format = Format::raw;
    Size size;
    double fps = 60;
    bool transparent = false;
    std::string encoder; ///< ffmpeg's name for it; empty chooses by the format
    /// A stretch of another file's sound.
    struct Track {
        Path file;
        double start = 0;
        double seconds = 0;
    };
    std::optional<Track> track;
};

/// Takes frames with straight alpha. A file appears under its name only once it is whole.
class FrameSink {
public:
    virtual ~FrameSink() = default;
    virtual void write(ImageView frame) = 0;
    /// Gives the name of the result, which says so when it is `partial`.
    virtual Path finish(bool partial) = 0;
};

std::unique_ptr<FrameSink> open_sink(const Path& path, const Stream& stream, std::size_t first_frame);

/// Lets `draw` write to the sink. If drawing fails part of the way, as when the device is lost, the frames so far are
/// kept as a partial file, which the error names.
void keeping_partial(FrameSink& sink, const std::function<void(FrameSink&)>& draw);

} // namespace epi
