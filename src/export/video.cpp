#include "export/video.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "export/encoders.hpp"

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
    return "file:" + name_for_programs(path);
}

} // namespace

VideoSink::VideoSink(const Path& path, const Stream& stream) : path_(path), result_(path) {
    if (stream.format == Format::gif) lossless_.emplace(path);
    Words arguments = encoding_arguments(stream, path.string());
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

void VideoSink::keep_whole() try { result_.commit(); } catch (const FileInUse& fault) {
    // As when the last take was opened in a player meanwhile. This one may have taken hours.
    const Path name = unused_name(path_);
    result_.commit_as(name);
    throw Error("{}; the recording is in {}", fault.what(), name.string());
}

Path VideoSink::finish(bool partial) {
    encoder_->finish();
    if (lossless_) make_gif();
    if (!partial) {
        keep_whole();
        return path_;
    }
    Path name = unused_name(Path(path_).replace_extension(".partial" + path_.extension().string()));
    result_.commit_as(name);
    return name;
}

} // namespace epi
