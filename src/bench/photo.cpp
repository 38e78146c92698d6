#include "bench/photo.hpp"

#include "base/stopwatch.hpp"
#include "bench/loaded_scene.hpp"
#include "presets/still_life.hpp"
#include "system/memory.hpp"
#include "system/tuning.hpp"

#include <turbojpeg.h>

#include <memory>

namespace epi {
namespace {

/// The picture of the preset `still-life`, enlarged to 12 megapixels, as a camera would store it.
Source large_jpeg() {
    constexpr Size size{4384, 2740};
    constexpr int quality = 90;
    const Image small = still_life();
    std::vector<std::uint8_t> pixels(4 * size.area());
    for (std::size_t index = 0; index < size.area(); ++index) {
        const std::size_t row = index / size.width * small.size.height / size.height;
        const std::size_t column = index % size.width * small.size.width / size.width;
        std::copy_n(&small.bytes[4 * (row * small.size.width + column)], 4, &pixels[4 * index]);
    }
    const std::unique_ptr<void, int (*)(tjhandle)> encoder(tjInitCompress(), tjDestroy);
    unsigned long length = tjBufSize(size.width, size.height, TJSAMP_420);
    std::string bytes(length, '\0');
    auto* start = reinterpret_cast<unsigned char*>(bytes.data());
    if (tjCompress2(encoder.get(), pixels.data(), size.width, 0, size.height, TJPF_RGBX, &start, &length, TJSAMP_420,
                    quality, TJFLAG_NOREALLOC) != 0)
        throw Error("the benchmark's JPEG could not be made: {}", tjGetErrorStr2(encoder.get()));
    bytes.resize(length);
    bytes.shrink_to_fit();
    return FileSource{.name = "photograph.jpg", .bytes = std::make_shared<const std::string>(std::move(bytes))};
}

/// The mean time of a frame while the second half of the drawing is drawn.
double steady_frame_seconds(LoadedScene& loaded, const BenchOptions& options) {
    constexpr std::size_t warm_up_frames = 4;
    const Recording recording(loaded.scene, frame_format_for("-"), loaded.job.warnings);
    const std::size_t first = recording.frames / 2;
    const auto frames =
        std::clamp<std::size_t>(static_cast<std::size_t>(options.seconds * 240), 2, recording.frames - first);
    Recorder recorder(loaded.engine, default_size);
    loaded.record(recorder, recording, {.first = first - warm_up_frames, .end = first});
    const Stopwatch watch;
    loaded.record(recorder, recording, {.first = first, .end = first + frames});
    return watch.seconds() / static_cast<double>(frames);
}

} // namespace

Report measure_photo(const BenchOptions& options) {
    // A tour has about one term for each point, and needs eight times as many samples.
    constexpr std::size_t samples_for_point = 8;
    constexpr std::size_t usual_samples = power_of_two(20);
    Report rows = Report::array();
    std::optional<Source> photograph;
    std::optional<double> demo_seconds;
    for (const std::size_t points : {0U, 10'000U, 100'000U, 1'000'000U}) {
        if ((points > 0 ? samples_for_point * points : usual_samples) > options.most_terms) continue;
        if (!photograph) photograph = large_jpeg();
        if (!demo_seconds) {
            LoadedScene demo(Scene(), options.engine);
            demo_seconds = steady_frame_seconds(demo, options);
        }
        Scene scene = scene_with_source(*photograph);
        if (points > 0) scene.curve.reading.trace.detail = points;
        scene.motion.time = 1;
        forget_peak_memory();
        const Stopwatch watch;
        LoadedScene loaded(scene, options.engine);
        const double to_series = watch.seconds();
        loaded.draw_first_frame();
        const double to_first_frame = watch.seconds();
        const std::size_t peak = peak_memory();

        loaded.scene.motion.time = 0;
        const double frame_seconds = steady_frame_seconds(loaded, options);
        rows.push_back({{"case", points > 0 ? fmt::format("{} points", points) : "default"},
                        {"terms", loaded.model->default_terms},
                        {"to_series", milliseconds(to_series)},
                        {"to_first_frame", milliseconds(to_first_frame)},
                        {"peak_MiB", mebibytes(peak)},
                        {"per_frame", milliseconds(frame_seconds)},
                        {"demo_frames", frame_seconds / *demo_seconds}});
    }
    return rows;
}

} // namespace epi
