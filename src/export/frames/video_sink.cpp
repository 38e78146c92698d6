#include "export/frames/video_sink.hpp"

#include "base/invariant.hpp"
#include "base/shared_pool.hpp"
#include "export/frames/encoders.hpp"
#include "export/frames/ffmpeg.hpp"
#include "export/frames/frame_writer.hpp"
#include "stages/yuv.hpp"
#include "system/files.hpp"
#include "system/profiler.hpp"

namespace epi {
namespace {

/// Gives a finished file its name, and returns that.
Path commit_recording(PendingFile& file, const Path& path, bool partial) {
    if (partial) {
        Path name = unused_name(Path(path).replace_extension(".partial" + path.extension().string()));
        file.commit_as(name);
        return name;
    }
    try {
        file.commit();
    } catch (const FileInUse& fault) {
        // An earlier take may have been opened in a player meanwhile. This one may have taken hours, so it is kept.
        const Path name = unused_name(path);
        file.commit_as(name);
        throw FileError("{}; the recording is in {}", fault.what(), name.string());
    }
    return path;
}

/// An ffmpeg that encodes frames into a file, and the thread that writes to it.
class Encoding {
public:
    /// Errors begin with `subject`.
    Encoding(const Stream& stream, const Encoder& encoder, const Path& file, const Path& subject)
        : format_(input_format(stream, encoder)),
          ffmpeg_(encoding_arguments(stream, encoder).add_file(file), subject.string()),
          writer_([this, profiler = stream.profiler](std::span<const std::uint8_t> bytes) {
              const ProfileSpan span(profiler, "send to ffmpeg");
              ffmpeg_.write(bytes);
          }) {
        if (stream.warnings != nullptr) warn_of_encoder_limits(stream, encoder, *stream.warnings);
    }

    [[nodiscard]] PixelFormat format() const { return format_; }
    /// The frame is RGBA, or in the format().
    void write(const Frame& frame) { writer_.write(frame.format == format_ ? frame : converted(frame)); }
    void finish() {
        writer_.flush();
        ffmpeg_.finish();
    }

private:
    using Bytes = std::vector<std::uint8_t>;

    Frame converted(const Frame& frame) {
        assert_that(frame.format == PixelFormat::rgba, "a frame is RGBA or in the sink's own format");
        const ImageView image = frame.image();
        const auto bytes = converted_.take([&] { return Bytes(frame_bytes(image.size, format_)); });
        cpu::yuv(image, format_, *bytes);
        return {.size = image.size, .format = format_, .bytes = *bytes, .owner = bytes};
    }

    PixelFormat format_;
    SharedPool<Bytes> converted_;
    Ffmpeg ffmpeg_;
    FrameWriter writer_; ///< It comes last, so that its thread ends before ffmpeg is killed.
};

class VideoSink final : public FrameSink {
public:
    VideoSink(const Path& path, const Stream& stream)
        : path_(path), result_(path), encoder_(stream, choose_encoder(stream, path.string()), result_.path(), path) {}

    [[nodiscard]] PixelFormat best_format() const override { return encoder_.format(); }
    [[nodiscard]] std::size_t frames_held() const override { return FrameWriter::capacity; }
    void write(const Frame& frame) override { encoder_.write(frame); }
    Path finish(bool partial) override {
        encoder_.finish();
        return commit_recording(result_, path_, partial);
    }

private:
    Path path_;
    PendingFile result_;
    Encoding encoder_;
};

/// A GIF's palette can be chosen only once all frames are known, and memory must not grow with their number. So the
/// frames first go into a lossless file, which is then read twice: for the palette, and for the GIF.
class GifSink final : public FrameSink {
public:
    GifSink(const Path& path, Stream stream)
        : path_(path), result_(path), frames_(path),
          encoder_(lossless(std::move(stream)), usual_encoder(std::string(lossless_container.encoders), true),
                   frames_.path(), path) {}

    [[nodiscard]] std::size_t frames_held() const override { return FrameWriter::capacity; }
    void write(const Frame& frame) override { encoder_.write(frame); }
    Path finish(bool partial) override {
        encoder_.finish();
        const PendingFile palette(path_);
        run(read_frames()
                .add("-vf palettegen=stats_mode=full -frames:v 1 -c:v png -f image2pipe")
                .add_file(palette.path()));
        run(read_frames()
                .add("-f png_pipe -i")
                .add_file(palette.path())
                .add("-lavfi paletteuse=dither=none:diff_mode=rectangle:alpha_threshold=72 -loop 0 -f gif")
                .add_file(result_.path()));
        return commit_recording(result_, path_, partial);
    }

private:
    /// Every ffmpeg has this container's encoder, so none needs to be chosen.
    static Stream lossless(Stream stream) {
        stream.format.container = lossless_container;
        return stream;
    }
    [[nodiscard]] FfmpegArguments read_frames() const {
        return FfmpegArguments().add("-f matroska -i").add_file(frames_.path());
    }
    void run(const FfmpegArguments& arguments) const { Ffmpeg(arguments, path_.string()).finish(); }

    Path path_;
    PendingFile result_;
    PendingFile frames_;
    Encoding encoder_;
};

} // namespace

std::unique_ptr<FrameSink> open_video_sink(const Path& path, const Stream& stream) {
    return std::make_unique<VideoSink>(path, stream);
}

std::unique_ptr<FrameSink> open_gif_sink(const Path& path, const Stream& stream) {
    return std::make_unique<GifSink>(path, stream);
}

} // namespace epi
