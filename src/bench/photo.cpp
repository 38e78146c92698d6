#include "bench/photo.hpp"

#include "base/stopwatch.hpp"
#include "bench/loaded_scene.hpp"
#include "presets/still_life.hpp"
#include "system/memory.hpp"
#include "system/tuning.hpp"

#include <cstdio> // jpeglib.h needs FILE.
#include <cstdlib>
#include <memory>

#include <jpeglib.h>

namespace epi {
namespace {

/// The picture of the preset `still-life`, enlarged to 12 megapixels, as a camera would store it.
Source large_jpeg() {
    constexpr Size size{4384, 2740};
    constexpr int quality = 90;
    const Image preset = still_life();
    jpeg_error_mgr errors{};
    jpeg_compress_struct encoder{.err = jpeg_std_error(&errors)};
    jpeg_create_compress(&encoder);
    unsigned char* bytes = nullptr;
    unsigned long length = 0;
    jpeg_mem_dest(&encoder, &bytes, &length);
    encoder.image_width = size.width;
    encoder.image_height = size.height;
    encoder.input_components = 4;
    encoder.in_color_space = JCS_EXT_RGBX;
    jpeg_set_defaults(&encoder);
    jpeg_set_quality(&encoder, quality, TRUE);
    jpeg_start_compress(&encoder, TRUE);
    std::vector<std::uint8_t> row(4 * size.width);
    for (int y = 0; y < size.height; ++y) {
        const int preset_row = y * preset.size.height / size.height * preset.size.width;
        for (int x = 0; x < size.width; ++x)
            std::copy_n(&preset.bytes[4 * (preset_row + x * preset.size.width / size.width)], 4, &row[4 * x]);
        JSAMPROW start = row.data();
        jpeg_write_scanlines(&encoder, &start, 1);
    }
    jpeg_finish_compress(&encoder);
    jpeg_destroy_compress(&encoder);
    const std::unique_ptr<unsigned char, void (*)(void*)> owner(bytes, std::free);
    return source_in_memory(std::string(bytes, bytes + length), "photograph.jpg");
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
