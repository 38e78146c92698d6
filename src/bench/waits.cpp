#include "bench/waits.hpp"
#include "base/stopwatch.hpp"
#include "export/recorder.hpp"
#include "scene/sources.hpp"
#include "system/memory.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>

namespace epi {
namespace {

class NoSink final : public FrameSink {
public:
    void write(ImageView /*frame*/) override {}
    Path finish(bool /*partial*/) override { return {}; }
};

Scene steady_scene(const BenchOptions& options, std::size_t terms) {
    Scene scene = options.scene();
    scene.terms = terms;
    scene.motion.time = 1;
    return scene;
}

Scene deep(Scene scene) {
    scene.motion.time = 0.37;
    scene.camera = {.zoom = 1e9, .follow = true};
    return scene;
}

Report first_frame(const std::string& name, const Scene& scene, const BenchOptions& options) {
    forget_peak_memory();
    const Stopwatch watch;
    Engine engine(options.engine);
    Job job;
    const auto model = std::make_shared<const Model>(build_model(AnalysisSettings(scene), engine, job));
    const double series = watch.seconds();
    Recorder(engine, default_size).still(scene, model);
    const double whole = watch.seconds();
    const auto terms = static_cast<double>(scene.terms);
    return {{"case", name},
            {"to_series", 1e3 * series},
            {"to_first_frame", 1e3 * whole},
            {"ns_per_n_log_n", 1e9 * whole / (terms * std::log2(terms))},
            {"peak_MiB", peak_memory() >> 20U}};
}

/// After the first frame, whose cost is a wait.
double seconds_per_frame(Scene scene, const BenchOptions& options) {
    scene.motion.duration = std::max(0.1, options.seconds * 10 / 1.5);
    Engine engine(options.engine);
    Job job;
    const auto model = std::make_shared<const Model>(build_model(AnalysisSettings(scene), engine, job));
    const Recording recording(scene, Format::raw, job);
    Recorder recorder(engine, default_size);
    NoSink sink;
    recorder.record(recording, model, {0, 2}, sink, job);
    const Stopwatch watch;
    const std::size_t frames = recorder.record(recording, model, {2, SIZE_MAX}, sink, job);
    return watch.seconds() / static_cast<double>(frames);
}

} // namespace

Report measure_waits(const BenchOptions& options) {
    Report rows = Report::array();
    std::size_t most = 0;
    for (unsigned power = 16; std::size_t{1} << power <= options.most_terms; power += 2) {
        Scene scene = steady_scene(options, most = std::size_t{1} << power);
        scene.analysis.samples = most;
        rows.push_back(first_frame(fmt::format("2^{}", power), scene, options));
    }
    if (most > 0)
        rows.push_back(
            first_frame(fmt::format("2^{} at 1e9", std::log2(most)), deep(steady_scene(options, most)), options));
    return rows;
}

Report measure_motion(const BenchOptions& options) {
    const Scene steady = steady_scene(options, std::min<std::size_t>(options.most_terms, 1U << 20U));
    const auto changed = [&](const std::function<void(Scene&)>& change) {
        Scene scene = steady;
        change(scene);
        return scene;
    };
    std::vector<std::pair<const char*, Scene>> cases{
        {"steady", steady},
        {"rising N", changed([](Scene& scene) { scene.motion.rise = true; })},
        {"a dive to 1e9", changed([](Scene& scene) { scene.motion.dive = 1e9; })},
        {"staying at 1e9", deep(steady)},
        {"a morph", changed([](Scene& scene) {
             scene.analysis.combination = Combination::morph;
             scene.analysis.other = parse_source("text:Fourier");
         })}};
    if (options.most_terms >= 1U << 22U)
        cases.emplace_back("1,024 curves",
                           Scene{.analysis = {.source = parse_source("preset:garden")}, .motion = {.time = 1}});
    Report rows;
    double unit = 0;
    for (const auto& [name, scene] : cases) {
        const double seconds = seconds_per_frame(scene, options);
        if (unit == 0) unit = seconds;
        rows.push_back({{"case", name}, {"per_frame", 1e3 * seconds}, {"steady_frames", seconds / unit}});
    }
    return rows;
}

Report measure_transforms(const BenchOptions& options) {
    const auto best_of_two = [&](Placement placement, std::size_t count) {
        EngineOptions chosen = options.engine;
        chosen.render.fft = placement;
        chosen.precision = Precision::automatic;
        if (placement == Placement::device && !has_float64(chosen)) return Report();
        Engine engine(chosen);
        std::vector<Point> values = large_vector<Point>(count);
        values[1] = 1;
        double best = infinity;
        for (int round = 0; round < 2; ++round) {
            const Stopwatch watch;
            engine.forward(values, count, {});
            best = std::min(best, watch.seconds());
        }
        return Report(1e3 * best);
    };
    Report rows = Report::array();
    for (unsigned power = 12; std::size_t{1} << power <= options.most_terms; power += 4)
        rows.push_back({{"case", fmt::format("2^{}", power)},
                        {"cpu", best_of_two(Placement::cpu, std::size_t{1} << power)},
                        {"device", best_of_two(Placement::device, std::size_t{1} << power)}});
    return rows;
}

} // namespace epi
