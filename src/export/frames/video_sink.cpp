#include "export/frames/video_sink.hpp"

#include "export/frames/encoders.hpp"
#include "export/frames/ffmpeg.hpp"
#include "system/files.hpp"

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

class VideoSink final : public FrameSink {
public:
    VideoSink(const Path& path, const Stream& stream)
        : path_(path), result_(path),
          encoder_(encoding_arguments(stream, choose_encoder(stream, path.string())).add_file(result_.path()),
                   path.string()) {}

    void write(ImageView frame) override { encoder_.write(frame.bytes); }
    Path finish(bool partial) override {
        encoder_.finish();
        return commit_recording(result_, path_, partial);
    }

private:
    Path path_;
    PendingFile result_;
    Ffmpeg encoder_;
};

/// A GIF's palette can be chosen only once all frames are known, and memory must not grow with their number. So the
/// frames first go into a lossless file, which is then read twice: for the palette, and for the GIF.
class GifSink final : public FrameSink {
public:
    GifSink(const Path& path, Stream stream)
        : path_(path), result_(path), frames_(path),
          encoder_(lossless_arguments(std::move(stream)).add_file(frames_.path()), path.string()) {}

    void write(ImageView frame) override { encoder_.write(frame.bytes); }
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
    /// Every ffmpeg has this encoder, so none needs to be chosen.
    static FfmpegArguments lossless_arguments(Stream stream) {
        stream.format.container = lossless_container;
        return encoding_arguments(stream, std::string(lossless_container.encoders));
    }
    [[nodiscard]] FfmpegArguments read_frames() const {
        return FfmpegArguments().add("-f matroska -i").add_file(frames_.path());
    }
    void run(const FfmpegArguments& arguments) const { Ffmpeg(arguments, path_.string()).finish(); }

    Path path_;
    PendingFile result_;
    PendingFile frames_;
    Ffmpeg encoder_;
};

} // namespace

std::unique_ptr<FrameSink> open_video_sink(const Path& path, const Stream& stream) {
    return std::make_unique<VideoSink>(path, stream);
}

std::unique_ptr<FrameSink> open_gif_sink(const Path& path, const Stream& stream) {
    return std::make_unique<GifSink>(path, stream);
}

} // namespace epi
