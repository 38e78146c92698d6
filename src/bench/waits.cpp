#include "bench/waits.hpp"

#include "base/stopwatch.hpp"
#include "bench/loaded_scene.hpp"
#include "export/output_formats.hpp"
#include "system/memory.hpp"
#include "system/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace epi {
namespace {

/// The drawing with a complete trail, and with nothing that changes but the time.
Scene steady_scene(const BenchOptions& options, std::size_t terms) {
    Scene scene = options.scene();
    scene.terms = Count(terms);
    scene.motion.time = 1;
    return scene;
}

Scene zoomed_in(Scene scene) {
    scene.motion.time = 0.37;
    scene.camera = {.zoom = 1e9, .follow = true};
    return scene;
}

/// The scene's N must be a number.
Report measure_first_frame(const std::string& name, const Scene& scene, const BenchOptions& options) {
    forget_peak_memory();
    const Stopwatch watch;
    LoadedScene loaded(scene, options.engine);
    const double to_series = watch.seconds();
    loaded.draw_first_frame();
    const double to_first_frame = watch.seconds();
    const auto terms = static_cast<double>(scene.terms.number().value());
    return {{"case", name},
            {"to_series", milliseconds(to_series)},
            {"to_first_frame", milliseconds(to_first_frame)},
            {"ns_per_n_log_n", 1e9 * to_first_frame / (terms * std::log2(terms))},
            {"peak_MiB", mebibytes(peak_memory())}};
}

/// The mean over a recording. It leaves out the first frames, whose cost measure_waits() reports.
double recorded_seconds_per_frame(Scene scene, const BenchOptions& options) {
    constexpr std::size_t warm_up_frames = 2;
    // With the default options, the recording is ten seconds long.
    scene.motion.duration = std::max(0.1, options.seconds * 10 / BenchOptions().seconds);
    LoadedScene loaded(scene, options.engine);
    const Recording recording(scene, frame_format_for("-"), loaded.job.warnings);
    Recorder recorder(loaded.engine, default_size);
    loaded.record(recorder, recording, {.first = 0, .end = warm_up_frames});
    const Stopwatch watch;
    const std::size_t frames = loaded.record(recorder, recording, {.first = warm_up_frames});
    return watch.seconds() / static_cast<double>(frames);
}

struct MotionCase {
    const char* name;
    Scene scene;
};

/// The steady case comes first.
std::vector<MotionCase> motion_cases(const BenchOptions& options) {
    const Scene steady = steady_scene(options, std::min(options.most_terms, power_of_two(20)));
    Scene rising = steady;
    rising.motion.rise = true;
    Scene diving = steady;
    diving.motion.dive = 1e9;
    Scene morphing = steady;
    morphing.curve.second = SecondCurve{.combination = Combination::morph, .source = TextSource{"Fourier"}};
    std::vector<MotionCase> cases{{"steady", steady},
                                  {"rising N", rising},
                                  {"a dive to 1e9", diving},
                                  {"staying at 1e9", zoomed_in(steady)},
                                  {"a morph", morphing}};

    constexpr std::size_t garden_terms = power_of_two(22);
    Scene garden = scene_with_source(PresetSource{"garden"});
    garden.motion.time = 1;
    if (garden_terms <= options.most_terms) cases.push_back({"1,024 curves", garden});
    return cases;
}

/// The better of two rounds, since the first makes a plan. It is null for a device that has no double precision.
Report transform_milliseconds(EngineOptions options, Placement placement, std::size_t length) {
    options.render.fft = placement;
    options.precision = Precision::automatic;
    if (placement == Placement::device && !has_float64(options)) return {};
    Engine engine(options);
    std::vector<Point> values = large_vector<Point>(length);
    values[1] = 1;
    double best = infinity;
    for (int round = 0; round < 2; ++round) {
        const Stopwatch watch;
        engine.forward(values, length, {});
        best = std::min(best, watch.seconds());
    }
    return milliseconds(best);
}

} // namespace

Report measure_waits(const BenchOptions& options) {
    Report rows = Report::array();
    std::optional<unsigned> highest_power;
    for (unsigned power = 16; power_of_two(power) <= options.most_terms; power += 2) {
        Scene scene = steady_scene(options, power_of_two(power));
        scene.curve.samples = scene.terms;
        rows.push_back(measure_first_frame(fmt::format("2^{}", power), scene, options));
        highest_power = power;
    }
    if (highest_power) {
        const Scene scene = zoomed_in(steady_scene(options, power_of_two(*highest_power)));
        rows.push_back(measure_first_frame(fmt::format("2^{} at 1e9", *highest_power), scene, options));
    }
    return rows;
}

Report measure_motion(const BenchOptions& options) {
    Report rows;
    std::optional<double> steady_seconds;
    for (const auto& [name, scene] : motion_cases(options)) {
        const double seconds = recorded_seconds_per_frame(scene, options);
        if (!steady_seconds) steady_seconds = seconds;
        rows.push_back(
            {{"case", name}, {"per_frame", milliseconds(seconds)}, {"steady_frames", seconds / *steady_seconds}});
    }
    return rows;
}

Report measure_transforms(const BenchOptions& options) {
    Report rows = Report::array();
    for (unsigned power = 12; power_of_two(power) <= options.most_terms; power += 4)
        rows.push_back({{"case", fmt::format("2^{}", power)},
                        {"cpu", transform_milliseconds(options.engine, Placement::cpu, power_of_two(power))},
                        {"device", transform_milliseconds(options.engine, Placement::device, power_of_two(power))}});
    return rows;
}

} // namespace epi
