#include "bench/motion.hpp"

#include "base/stopwatch.hpp"
#include "bench/host_cost.hpp"
#include "bench/loaded_scene.hpp"
#include "export/output_formats.hpp"

#include <algorithm>
#include <optional>
#include <random>
#include <utility>
#include <vector>

namespace epi {
namespace {

struct MotionCase {
    const char* name;
    Scene scene;
};

/// The scene with a complete trail, and with nothing that changes but the time.
Scene scene_at_rest(Scene scene, const BenchOptions& options) {
    scene.terms = Count(std::min(options.most_terms, power_of_two(20)));
    scene.motion.time = 1;
    return scene;
}

Scene with_rising_terms(Scene scene) {
    scene.motion.rise = true;
    return scene;
}

Scene with_dive(Scene scene, double zoom) {
    scene.motion.dive = zoom;
    return scene;
}

Scene with_morph(Scene scene, Source target) {
    scene.curve.second = SecondCurve{.combination = Combination::morph, .source = std::move(target)};
    return scene;
}

/// A Hilbert curve of 256 by 256 corners, each moved at random by up to half a step. It is the same on every system.
Source dense_line() {
    constexpr int doublings = 8;
    constexpr double jitter = 0.004;
    std::vector<Point> corners{Point()};
    for (int level = 0; level < doublings; ++level) {
        // Four half-size copies make the next level. The first and the last are mirrored in a diagonal.
        std::vector<Point> finer;
        finer.reserve(4 * corners.size());
        for (const Point z : corners) finer.push_back((Point(z.imag(), z.real()) + Point(-1, -1)) / 2.0);
        for (const Point z : corners) finer.push_back((z + Point(-1, 1)) / 2.0);
        for (const Point z : corners) finer.push_back((z + Point(1, 1)) / 2.0);
        for (const Point z : corners) finer.push_back((Point(1, -1) - Point(z.imag(), z.real())) / 2.0);
        corners = std::move(finer);
    }
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): every run must measure the same line
    const auto offset = [&] {
        return jitter * static_cast<double>(random()) / static_cast<double>(std::mt19937::max());
    };
    for (Point& corner : corners) corner += Point{offset(), offset()};
    return drawn_source({Stroke{.points = std::move(corners)}});
}

struct RecordingCost {
    double seconds_per_frame = 0;
    Report host_columns;
};

/// The means over a recording. They leave out the first frames, whose cost measure_waits() reports.
RecordingCost measure_recording(Scene scene, const BenchOptions& options) {
    constexpr std::size_t warm_up_frames = 2;
    // With the default options, the recording is ten seconds long.
    scene.motion.duration = std::max(0.1, options.seconds * 10 / BenchOptions().seconds);
    LoadedScene loaded(scene, options.engine);
    const Recording recording(scene, frame_format_for("-"), loaded.job.warnings);
    Recorder recorder(loaded.engine, default_size);
    loaded.record(recorder, recording, {.first = 0, .end = warm_up_frames});

    const HostWatch host(options);
    const Stopwatch watch;
    std::optional<double> host_at_last_frame;
    double host_worst = 0;
    CallbackSink note_host([&](ImageView /*frame*/) {
        const double now = host.cost().seconds;
        host_worst = std::max(host_worst, now - host_at_last_frame.value_or(now));
        host_at_last_frame = now;
    });
    const std::size_t frames = loaded.record(recorder, recording, {.first = warm_up_frames}, note_host);
    return {.seconds_per_frame = watch.seconds() / static_cast<double>(frames),
            .host_columns = with_columns({{"host_worst", milliseconds(host_worst)}}, host.cost().columns(frames))};
}

/// The steady case must come first.
Report measure_motion_cases(const std::vector<MotionCase>& cases, const BenchOptions& options) {
    Report rows;
    std::optional<double> steady_seconds;
    for (const MotionCase& motion_case : cases) {
        const auto measure = [&] {
            const auto [seconds, host_columns] = measure_recording(motion_case.scene, options);
            if (!steady_seconds) steady_seconds = seconds;
            rows.push_back(with_columns({{"case", motion_case.name},
                                         {"per_frame", milliseconds(seconds)},
                                         {"steady_frames", seconds / *steady_seconds}},
                                        host_columns));
        };
        if (motion_case.scene.curve.second != cases.front().scene.curve.second)
            measure_if_drawing_suits(motion_case.name, options, measure);
        else
            measure();
    }
    return rows;
}

} // namespace

Report measure_motion(const BenchOptions& options) {
    const Scene steady = scene_at_rest(options.scene(), options);
    std::vector<MotionCase> cases{{"steady", steady},
                                  {"rising N", with_rising_terms(steady)},
                                  {"a dive to 1e9", with_dive(steady, 1e9)},
                                  {"staying at 1e7", zoomed_in(steady, 1e7)},
                                  {"staying at 1e9", zoomed_in(steady, 1e9)},
                                  {"a morph", with_morph(steady, TextSource{"Fourier"})}};

    constexpr std::size_t garden_terms = power_of_two(22);
    Scene garden = scene_with_source(PresetSource{"garden"});
    garden.motion.time = 1;
    if (garden_terms <= options.most_terms) cases.push_back({"1,024 curves", garden});
    return measure_motion_cases(cases, options);
}

Report measure_dense_motion(const BenchOptions& options) {
    const Scene steady = scene_at_rest(scene_with_source(dense_line()), options);
    return measure_motion_cases({{"at rest", steady},
                                 {"rising N", with_rising_terms(steady)},
                                 {"a dive to 1e3", with_dive(steady, 1e3)},
                                 {"a morph", with_morph(steady, PresetSource{"heart"})}},
                                options);
}

} // namespace epi
