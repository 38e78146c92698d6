#include "export/frames/sinks.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "export/frames/png.hpp"
#include "gpu/options.hpp"

#include <regex>

namespace epi {
namespace {

/// Finds #### or %04d. For the second form, the first group is the number of digits. The match points into `name`.
std::smatch find_counter(const std::string& name) {
    std::smatch counter;
    std::regex_search(name, counter, std::regex("##+|%0([1-9])d"));
    return counter;
}

class RawSink final : public FrameSink {
public:
    void write(const Frame& frame) override {
        write_file("-", {reinterpret_cast<const char*>(frame.bytes.data()), frame.bytes.size()});
    }
    Path finish(bool /*partial*/) override { return "-"; }
};

class NumberedSink final : public FrameSink {
public:
    NumberedSink(Path pattern, std::size_t first) : pattern_(std::move(pattern)), next_(first) {}

    void write(const Frame& frame) override {
        const std::string name = pattern_.filename().string();
        const std::smatch counter = find_counter(name);
        const auto digits = counter[1].matched ? std::stol(counter[1].str()) : counter.length();
        const std::string numbered =
            fmt::format("{}{:0{}}{}", counter.prefix().str(), next_, digits, counter.suffix().str());
        write_png(pattern_.parent_path() / numbered, frame.image(), PngEffort::fast);
        ++next_;
    }
    Path finish(bool /*partial*/) override { return pattern_; }

private:
    Path pattern_;
    std::size_t next_;
};

/// Passes everything on to another sink, and notes how far that got.
class CountingSink final : public FrameSink {
public:
    explicit CountingSink(FrameSink& sink) : sink_(sink) {}

    [[nodiscard]] PixelFormat best_format() const override { return sink_.best_format(); }
    [[nodiscard]] std::size_t frames_held() const override { return sink_.frames_held(); }
    void write(const Frame& frame) override {
        is_writing_ = true;
        sink_.write(frame);
        is_writing_ = false;
        ++frames_;
    }
    Path finish(bool partial) override { return sink_.finish(partial); }

    [[nodiscard]] std::size_t frames() const { return frames_; }
    /// Whether the last write() threw.
    [[nodiscard]] bool has_failed() const { return is_writing_; }

private:
    FrameSink& sink_;
    std::size_t frames_ = 0;
    bool is_writing_ = false;
};

} // namespace

std::unique_ptr<FrameSink> open_sink(const Path& path, const Stream& stream) {
    if (stream.format.is_still())
        throw UsageError("{}: this is a still; for numbered PNGs put #### in the name", path.string());
    if (!stream.encoder.empty() && !stream.format.container)
        throw UsageError("--encoder is for .mp4, .webm, .mov and .mkv, not for {}", path.string());
    return stream.format.open(path, stream);
}

std::unique_ptr<FrameSink> open_raw_sink(const Path& /*path*/, const Stream& /*stream*/) {
    return std::make_unique<RawSink>();
}

bool is_numbered_png(const Path& path) {
    const std::string name = lower(path.filename().string());
    return name.ends_with(".png") && !find_counter(name).empty();
}

std::unique_ptr<FrameSink> open_numbered_sink(const Path& pattern, const Stream& stream) {
    return std::make_unique<NumberedSink>(pattern, stream.first_frame);
}

void keeping_partial(FrameSink& sink, const std::function<void(FrameSink&)>& draw) {
    CountingSink counted(sink);
    try {
        draw(counted);
    } catch (const std::exception& failure) {
        // If the sink itself failed, its file cannot be completed.
        if (counted.has_failed() || counted.frames() == 0) throw;
        const std::string message = fmt::format("{}; the first {} frames are in {}", explain(failure), counted.frames(),
                                                sink.finish(true).string());
        if (is_device_failure(failure)) throw DeviceError("{}", message);
        throw Error("{}", message);
    }
}

} // namespace epi
