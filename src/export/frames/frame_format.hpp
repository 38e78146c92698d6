// What a format that holds pictures can do, and the stream of frames that goes into one.
#pragma once

#include "base/frame.hpp"
#include "base/warnings.hpp"
#include "scene/scene.hpp"
#include "system/path.hpp"

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace epi {

class Profiler;
struct Stream;

/// Takes frames with straight alpha. A file appears under its name only once it is whole.
class FrameSink {
public:
    virtual ~FrameSink() = default;
    /// The format in which frames cost the least. Every sink also takes RGBA.
    [[nodiscard]] virtual PixelFormat best_format() const { return PixelFormat::rgba; }
    /// The most frames whose owners the sink still holds when write() has returned.
    [[nodiscard]] virtual std::size_t frames_held() const { return 0; }
    /// A frame that has an owner may be written later. If that fails, a later call or finish() throws.
    virtual void write(const Frame& frame) = 0;
    /// Completes the file, and returns its name. A `partial` file gets a name that says so.
    virtual Path finish(bool partial) = 0;
};

/// How ffmpeg writes one kind of video file. The options are words of its command line.
struct Container {
    std::string_view codec;    ///< The usual video codec, for messages.
    std::string_view encoders; ///< Those of ffmpeg's encoders that will do, the best first, separated by spaces.
    std::string_view options;
    std::string_view sound_options;
    int most_channels = 8; ///< A sound with more is mixed down to stereo.
};

constexpr Container lossless_container{
    .codec = "ffv1", .encoders = "ffv1", .options = "-f matroska", .sound_options = "-c:a flac"};

struct FrameFormat {
    std::string_view title; ///< Is needed only for the warnings about `highest_fps` and `keeps_transparency`.
    Size usual_size = default_size;
    /// A redrawn video keeps its shape, and is as large as fits in this, upright or on its side.
    Size room_for_video{1280, 720};
    double usual_fps = 60;
    std::optional<double> highest_fps;
    bool keeps_transparency = true;
    bool needs_even_sides = false; ///< This applies only to opaque frames, whose colour is subsampled.
    /// True if the codec mixes the colour of clear pixels into their neighbours.
    bool blurs_alpha_edges = false;
    /// Present if the user may choose the encoder, and the file can hold sound.
    std::optional<Container> container;
    /// Null for a still.
    std::unique_ptr<FrameSink> (*open)(const Path& path, const Stream& stream) = nullptr;

    [[nodiscard]] bool is_still() const { return open == nullptr; }
};

inline constexpr FrameFormat still_format{};

/// A stretch of a WAV file. It is silent wherever it lies outside the file.
struct SoundTrack {
    Path file;
    double start = 0; ///< In seconds. It may be negative.
    double seconds = 0;
};

struct Stream {
    FrameFormat format;
    Size size;
    double fps = 60;
    bool transparent = false;
    std::string encoder;                ///< ffmpeg's name for it. Empty lets the format choose.
    std::size_t first_frame = 0;        ///< The number that the first of some numbered files gets.
    std::optional<SoundTrack> sound;    ///< It ends with the last frame that is written.
    Warnings* warnings = nullptr;       ///< Optional. Is told, as a sink is opened, what the encoder cannot do well.
    std::shared_ptr<Profiler> profiler; ///< Optional. Shows how long the encoder takes to accept each frame.
};

} // namespace epi
