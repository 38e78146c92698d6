#include "export/sinks.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "export/png.hpp"
#include "export/video.hpp"
#include "gpu/options.hpp"

#include <regex>

namespace epi {
namespace {

std::smatch find_counter(const std::string& name) {
    std::smatch counter;
    std::regex_search(name, counter, std::regex("##+|%0([1-9])d"));
    return counter;
}

class RawSink final : public FrameSink {
public:
    void write(ImageView frame) override {
        write_file("-", {reinterpret_cast<const char*>(frame.bytes.data()), frame.bytes.size()});
    }
    Path finish(bool /*partial*/) override { return "-"; }
};

class NumberedSink final : public FrameSink {
public:
    NumberedSink(Path pattern, std::size_t first) : pattern_(std::move(pattern)), next_(first) {}

    void write(ImageView frame) override {
        const std::string name = pattern_.filename().string();
        const std::smatch counter = find_counter(name);
        const auto digits = counter[1].matched ? std::stol(counter[1].str()) : counter.length();
        write_png(pattern_.parent_path() /
                      fmt::format("{}{:0{}}{}", counter.prefix().str(), next_++, digits, counter.suffix().str()),
                  frame, true);
    }
    Path finish(bool /*partial*/) override { return pattern_; }

private:
    Path pattern_;
    std::size_t next_;
};

class CountingSink final : public FrameSink {
public:
    explicit CountingSink(FrameSink& inner) : inner_(inner) {}
    void write(ImageView frame) override {
        broken = true;
        inner_.write(frame);
        broken = false;
        ++frames;
    }
    Path finish(bool partial) override { return inner_.finish(partial); }

    std::size_t frames = 0;
    bool broken = false;

private:
    FrameSink& inner_;
};

} // namespace

Format format_of(const Path& path) {
    using enum Format;
    if (path == "-") return raw;
    const std::string name = lower(path.filename().string());
    if (name.ends_with(".png")) return find_counter(name).empty() ? png : numbered_png;
    for (const auto& [ending, format] : {std::pair{".svg", svg},
                                         {".mp4", mp4},
                                         {".webm", webm},
                                         {".gif", gif},
                                         {".mov", mov},
                                         {".mkv", mkv},
                                         {".wav", wav}})
        if (name.ends_with(ending)) return format;
    throw UsageError(
        "{}: the name must end in .png, .svg, .mp4, .webm, .gif, .mov, .mkv or .wav, or be - for raw frames",
        path.string());
}

std::unique_ptr<FrameSink> open_sink(const Path& path, const Stream& stream, std::size_t first_frame) {
    if (is_still(stream.format))
        throw UsageError("{}: this is a still; for numbered PNGs put #### in the name", path.string());
    if (stream.format == Format::wav) throw UsageError("{}: this is a sound, and cannot hold frames", path.string());
    if (!stream.encoder.empty() && !takes_encoder(stream.format))
        throw UsageError("--encoder is for .mp4, .webm, .mov and .mkv, not for {}", path.string());
    if (stream.format == Format::raw) return std::make_unique<RawSink>();
    if (stream.format == Format::numbered_png) return std::make_unique<NumberedSink>(path, first_frame);
    return std::make_unique<VideoSink>(path, stream);
}

void keeping_partial(FrameSink& sink, const std::function<void(FrameSink&)>& draw) {
    CountingSink counted(sink);
    try {
        draw(counted);
    } catch (const std::exception& failure) {
        if (counted.broken || counted.frames == 0) throw;
        throw Error("{}; the first {} frames are in {}", explain(failure), counted.frames, sink.finish(true).string());
    }
}

} // namespace epi
