#include "bench/whole_runs.hpp"
#include "base/stopwatch.hpp"
#include "bench/scratch.hpp"
#include "export/recorder.hpp"
#include "scene/sources.hpp"
#include "system/machine.hpp"

#include <algorithm>
#include <memory>
#include <thread>
#include <vector>

namespace epi {
namespace {

class MemorySink final : public FrameSink {
public:
    explicit MemorySink(std::size_t most) : most_(most) {}
    void write(ImageView frame) override {
        if (frames.size() < most_) frames.push_back({frame.size, {frame.bytes.begin(), frame.bytes.end()}});
    }
    Path finish(bool /*partial*/) override { return {}; }

    std::vector<Image> frames;

private:
    std::size_t most_;
};

/// Blobs that wander, merge and part, with ragged edges.
Image silhouette(Size size, double seconds) {
    Image image{size};
    std::vector<Point> blobs;
    for (int blob = 1; blob <= 9; ++blob)
        blobs.emplace_back(size.width * (0.5 + 0.4 * std::sin(0.3 * blob * seconds + blob)),
                           size.height * (0.5 + 0.38 * std::cos(0.23 * (10 - blob) * seconds + 2 * blob)));
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x) {
            double field = 0.12 * std::sin(0.21 * x + 2 * std::sin(0.17 * y));
            for (const Point blob : blobs) field += 900 / (1 + std::norm(Point(x, y) - blob));
            const auto grey = static_cast<std::uint8_t>(255 * std::clamp(0.5 + 12 * (1 - field), 0.0, 1.0));
            image.bytes.insert(image.bytes.end(), {grey, grey, grey, 255});
        }
    return image;
}

} // namespace

Report measure_film(const BenchOptions& options) {
    constexpr Size size{480, 360};
    constexpr double fps = 30;
    const TemporaryFolder folder;
    const auto frames = static_cast<std::size_t>(std::max(4.0, 5 * fps * options.seconds));
    const auto clip = open_sink(folder.path() / "in.mp4", {Format::mp4, size, fps}, 0);
    for (std::size_t frame = 0; frame < frames; ++frame)
        clip->write(silhouette(size, static_cast<double>(frame) / fps).view());
    clip->finish(false);

    const Stopwatch watch;
    Engine engine(options.engine);
    Job job;
    const Scene scene{.analysis = {.source = file_source(folder.path() / "in.mp4")}};
    const auto model = std::make_shared<const Model>(build_model(AnalysisSettings(scene), engine, job));
    const Recording recording(scene, Format::mp4, job);
    const RecordingFile file(folder.path() / "out.mp4", recording, model, {}, job);
    Recorder(engine, recording.stream.size).record(recording, model, {}, file.sink(), job);
    file.sink().finish(false);
    const double each = watch.seconds() / static_cast<double>(frames);
    return Report::array({{{"case", "silhouette"},
                           {"frames", frames},
                           {"per_frame", 1e3 * each},
                           {"of_its_own_speed", 1 / (each * fps)}}});
}

Report measure_start(const BenchOptions& options) {
    const Scratch scratch(OwnFolder::cache);
    Report rows;
    for (const char* name : {"cold", "warm"}) {
        Stopwatch watch;
        Engine engine(options.engine);
        Job job;
        const Scene scene;
        const auto model = std::make_shared<const Model>(build_model(AnalysisSettings(scene), engine, job));
        const double series = 1e3 * watch.seconds();
        Recorder(engine, default_size).still(scene, model);
        rows.push_back({{"case", name}, {"to_series", series}, {"to_first_frame", 1e3 * watch.seconds()}});
    }
    return rows;
}

Report measure_encoding(const BenchOptions& options) {
    Engine engine(options.engine);
    Job job;
    Scene scene;
    scene.motion.time = 1;
    const auto model = std::make_shared<const Model>(build_model(AnalysisSettings(scene), engine, job));
    const Recording recording(scene, Format::mp4, job);
    const FrameRange range{
        0, std::clamp<std::size_t>(static_cast<std::size_t>(options.seconds * 240), 4, recording.frames)};
    Recorder recorder(engine, default_size);
    MemorySink sample(40);
    recorder.record(recording, model, {0, std::min<std::size_t>(40, range.end)}, sample, job);
    const Scratch scratch(OwnFolder::cache);

    Report rows;
    const auto time = [&](const char* name, const auto& work) {
        const double before = processor_seconds();
        const Stopwatch watch;
        work();
        const double each = 1e3 / static_cast<double>(range.end);
        const Point cost(watch.seconds() * each, (processor_seconds() - before) * each);
        rows.push_back(
            {{"case", name}, {"per_frame", cost.real()}, {"cpu_per_frame", cost.imag()}, {"over_ideal", nullptr}});
        return cost;
    };
    const Point rendering = time("render", [&] {
        MemorySink nowhere(0);
        recorder.record(recording, model, range, nowhere, job);
    });
    const Point encoding = time("encode", [&] {
        const auto sink = open_sink(scratch.path() / "alone.mp4", recording.stream, 0);
        const std::size_t last = sample.frames.size() - 1;
        for (std::size_t frame = 0; frame < range.end; ++frame) // there and back, so that there is no cut
            sink->write(sample.frames[std::min(frame % (2 * last), 2 * last - frame % (2 * last))].view());
        sink->finish(false);
    });
    const Point both = time("both", [&] {
        const auto sink = open_sink(scratch.path() / "both.mp4", recording.stream, 0);
        recorder.record(recording, model, range, *sink, job);
        sink->finish(false);
    });
    rows.back()["over_ideal"] =
        both.real() / std::max({rendering.real(), encoding.real(),
                                (rendering + encoding).imag() / std::thread::hardware_concurrency()});
    return rows;
}

} // namespace epi
