#include "bench/whole_runs.hpp"

#include "base/stopwatch.hpp"
#include "bench/host_cost.hpp"
#include "bench/loaded_scene.hpp"
#include "bench/scratch.hpp"
#include "export/output_formats.hpp"
#include "system/machine.hpp"

#include <algorithm>
#include <cmath>
#include <thread>
#include <vector>

namespace epi {
namespace {

const OutputFormat& mp4_format() {
    return output_format_named(OutputKind::render, "mp4");
}

/// Black blobs on white that wander, merge and part. They are metaballs, and a ripple makes their edges ragged.
Image silhouette(Size size, double seconds) {
    std::vector<Point> centres;
    for (int blob = 1; blob <= 9; ++blob)
        centres.emplace_back(size.width * (0.5 + 0.4 * std::sin(0.3 * blob * seconds + blob)),
                             size.height * (0.5 + 0.38 * std::cos(0.23 * (10 - blob) * seconds + 2 * blob)));
    constexpr double squared_radius = 900;
    constexpr double edge_sharpness = 12;
    Image image{.size = size};
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x) {
            const double ripple = 0.12 * std::sin(0.21 * x + 2 * std::sin(0.17 * y));
            double field = ripple;
            for (const Point centre : centres) field += squared_radius / (1 + std::norm(Point(x, y) - centre));
            const double lightness = std::clamp(0.5 + edge_sharpness * (1 - field), 0.0, 1.0);
            const auto grey = static_cast<std::uint8_t>(255 * lightness);
            image.bytes.insert(image.bytes.end(), {grey, grey, grey, 255});
        }
    return image;
}

void write_silhouette_video(const Path& path, std::size_t frames, double fps) {
    constexpr Size size{480, 360};
    const auto sink = open_sink(path, {.format = mp4_format().frames.value(), .size = size, .fps = fps});
    for (std::size_t frame = 0; frame < frames; ++frame)
        sink->write(Frame::borrowing(silhouette(size, static_cast<double>(frame) / fps).view()));
    sink->finish(false);
}

/// What one frame costs, in milliseconds.
struct FrameCost {
    double elapsed = 0;
    double processor = 0; ///< The sum over all cores.
    Report host_columns;
};

template <class Work>
FrameCost cost_per_frame(std::size_t frames, const BenchOptions& options, const Work& work) {
    const HostWatch host(options);
    const double processor_before = processor_seconds();
    const Stopwatch watch;
    work();
    const auto count = static_cast<double>(frames);
    return {.elapsed = milliseconds(watch.seconds()) / count,
            .processor = milliseconds(processor_seconds() - processor_before) / count,
            .host_columns = host.cost().columns(frames)};
}

Report cost_row(const char* name, const FrameCost& cost, const Report& over_ideal = {}) {
    return with_columns(
        {{"case", name}, {"per_frame", cost.elapsed}, {"cpu_per_frame", cost.processor}, {"over_ideal", over_ideal}},
        cost.host_columns);
}

/// Takes frames in an encoder's format. It keeps copies of the first ones, and drops the rest.
class FrameStore final : public FrameSink {
public:
    FrameStore(PixelFormat format, std::size_t most_kept) : format_(format), most_kept_(most_kept) {}

    [[nodiscard]] PixelFormat best_format() const override { return format_; }
    void write(const Frame& frame) override {
        if (kept_.size() == most_kept_) return;
        const auto copy = std::make_shared<const std::vector<std::uint8_t>>(frame.bytes.begin(), frame.bytes.end());
        kept_.push_back({.size = frame.size, .format = frame.format, .bytes = *copy, .owner = copy});
    }
    Path finish(bool /*partial*/) override { return {}; }

    /// Plays the copies forwards and backwards, so that the encoder sees no cut. There must be two or more.
    void write_back_and_forth(std::size_t frames, FrameSink& sink) const {
        const std::size_t cycle = 2 * (kept_.size() - 1);
        for (std::size_t frame = 0; frame < frames; ++frame) {
            const std::size_t phase = frame % cycle;
            sink.write(kept_[std::min(phase, cycle - phase)]);
        }
    }

private:
    PixelFormat format_;
    std::size_t most_kept_;
    std::vector<Frame> kept_;
};

} // namespace

Report measure_video(const BenchOptions& options) {
    constexpr double fps = 30;
    const TemporaryFolder folder;
    const auto frames = static_cast<std::size_t>(std::max(4.0, 5 * fps * options.seconds));
    const Path input = folder.path() / "in.mp4";
    write_silhouette_video(input, frames, fps);

    const HostWatch host(options);
    const Stopwatch watch;
    LoadedScene loaded(scene_with_source(file_source(input)), options.engine);
    const ExportOptions whole_recording;
    mp4_format().write({.format = mp4_format(),
                        .path = folder.path() / "out.mp4",
                        .scene = loaded.scene,
                        .model = loaded.model,
                        .engine = loaded.engine,
                        .options = whole_recording,
                        .job = loaded.job});
    const double frame_seconds = watch.seconds() / static_cast<double>(frames);
    return Report::array({with_columns({{"case", "silhouette"},
                                        {"frames", frames},
                                        {"per_frame", milliseconds(frame_seconds)},
                                        {"of_its_own_speed", 1 / (frame_seconds * fps)}},
                                       host.cost().columns(frames))});
}

Report measure_start(const BenchOptions& options) {
    const Scratch cache(AppFolder::cache);
    Report rows;
    for (const char* name : {"cold", "warm"}) {
        const HostWatch host(options);
        const Stopwatch watch;
        LoadedScene loaded(Scene(), options.engine);
        const double to_series = watch.seconds();
        loaded.draw_first_frame();
        const double to_first_frame = watch.seconds();
        rows.push_back(with_columns(
            {{"case", name}, {"to_series", milliseconds(to_series)}, {"to_first_frame", milliseconds(to_first_frame)}},
            host.cost().columns()));
    }
    return rows;
}

Report measure_encoding(const BenchOptions& options) {
    constexpr std::size_t most_stored_frames = 40;
    Scene scene;
    scene.motion.time = 1;
    LoadedScene loaded(scene, options.engine);
    const Recording recording(scene, mp4_format().frames.value(), loaded.job.warnings);
    const auto frames = std::clamp<std::size_t>(static_cast<std::size_t>(options.seconds * 240), 4, recording.frames);
    Recorder recorder(loaded.engine, default_size);

    const Scratch scratch(AppFolder::cache);
    const PixelFormat format = open_sink(scratch.path() / "unused.mp4", recording.stream)->best_format();
    // These let the encoder run without the renderer, and the renderer without the encoder.
    FrameStore stored(format, most_stored_frames);
    FrameStore nowhere(format, 0);
    loaded.record(recorder, recording, {.end = std::min(most_stored_frames, frames)}, stored);

    const FrameCost rendering =
        cost_per_frame(frames, options, [&] { loaded.record(recorder, recording, {.end = frames}, nowhere); });
    const FrameCost encoding = cost_per_frame(frames, options, [&] {
        const auto sink = open_sink(scratch.path() / "alone.mp4", recording.stream);
        stored.write_back_and_forth(frames, *sink);
        sink->finish(false);
    });
    const FrameCost both = cost_per_frame(frames, options, [&] {
        const auto sink = open_sink(scratch.path() / "both.mp4", recording.stream);
        loaded.record(recorder, recording, {.end = frames}, *sink);
        sink->finish(false);
    });

    // At best, the two together take as long as the slower one, or as their work spread over all cores.
    const double spread = (rendering.processor + encoding.processor) / std::thread::hardware_concurrency();
    const double ideal = std::max({rendering.elapsed, encoding.elapsed, spread});
    return Report::array(
        {cost_row("render", rendering), cost_row("encode", encoding), cost_row("both", both, both.elapsed / ideal)});
}

} // namespace epi
