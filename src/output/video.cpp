#include "output/video.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

#include <vector>

namespace epi {
namespace {

using Words = std::vector<std::string>;

Words& operator<<(Words& list, std::string_view options) {
    for (const std::string_view word : words(options)) list.emplace_back(word);
    return list;
}

/// The prefix keeps ffmpeg from reading a protocol or an option into the name.
std::string address(const Path& path) {
    return "file:" + path.string();
}

/// Both the frames and the stream are tagged, since ProRes takes its colours from the one and H.264 from the other.
std::string in_yuv(std::string_view layout, std::string_view transfer = "iec61966-2-1") {
    return fmt::format("-vf scale=out_color_matrix=bt709:out_range=tv:flags=bilinear+accurate_rnd,format={0},"
                       "setparams=colorspace=bt709:color_primaries=bt709:color_trc={1} "
                       "-colorspace bt709 -color_primaries bt709 -color_trc {1} -color_range tv ",
                       layout, transfer);
}

std::string codec_options(const Stream& stream) {
    switch (stream.format) {
    case Format::mp4: return in_yuv("yuv420p") + "-c:v libx264 -preset veryfast -crf 16 -movflags +faststart -f mp4";
    case Format::webm:
        return in_yuv(stream.transparent ? "yuva420p" : "yuv420p") +
               "-c:v libvpx-vp9 -crf 22 -b:v 0 -cpu-used 5 -row-mt 1 -f webm";
    case Format::mov:
        return in_yuv(stream.transparent ? "yuva444p10le" : "yuv422p10le", "bt709") +
               (stream.transparent ? "-profile:v 4" : "-profile:v 3") + " -c:v prores_ks -vendor apl0 -f mov";
    default: return "-c:v ffv1 -pix_fmt bgra -f matroska";
    }
}

} // namespace

VideoSink::VideoSink(const Path& path, const Stream& stream) : path_(path), stream_(stream), result_(path) {
    if (stream.format == Format::gif) lossless_.emplace(path);
    Words arguments;
    arguments << fmt::format("-f rawvideo -pix_fmt rgba -s {}x{} -framerate {} -i pipe:0", stream.size.width,
                             stream.size.height, stream.fps)
              << codec_options(stream);
    arguments.push_back(address(lossless_ ? lossless_->path() : result_.path()));
    encoder_ = std::make_unique<Ffmpeg>(arguments, path.string());
}

void VideoSink::make_gif() const {
    const PendingFile palette(path_);
    const std::string frames = address(lossless_ ? lossless_->path() : Path());
    Words first{"-f", "matroska", "-i", frames};
    (first << "-vf palettegen=stats_mode=full -frames:v 1 -c:v png -f image2pipe").push_back(address(palette.path()));
    Ffmpeg(first, path_.string()).finish();
    Words second{"-f", "matroska", "-i", frames, "-f", "png_pipe", "-i", address(palette.path())};
    (second << "-lavfi paletteuse=dither=none:diff_mode=rectangle:alpha_threshold=72 -loop 0 -f gif")
        .push_back(address(result_.path()));
    Ffmpeg(second, path_.string()).finish();
}

Path VideoSink::finish(bool partial) {
    encoder_->finish();
    if (lossless_) make_gif();
    if (!partial) {
        result_.commit();
        return path_;
    }
    Path name = unused_name(Path(path_).replace_extension(".partial" + path_.extension().string()));
    result_.commit_as(name);
    return name;
}

} // namespace epi
