#include "bench/waits.hpp"

#include "base/stopwatch.hpp"
#include "bench/host_cost.hpp"
#include "bench/loaded_scene.hpp"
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

/// The scene's N must be a number.
Report measure_first_frame(const std::string& name, const Scene& scene, const BenchOptions& options) {
    forget_peak_memory();
    const HostWatch host(options);
    const Stopwatch watch;
    LoadedScene loaded(scene, options.engine);
    const double to_series = watch.seconds();
    loaded.draw_first_frame();
    const double to_first_frame = watch.seconds();
    const auto terms = static_cast<double>(scene.terms.number().value());
    return with_columns({{"case", name},
                         {"to_series", milliseconds(to_series)},
                         {"to_first_frame", milliseconds(to_first_frame)},
                         {"ns_per_n_log_n", 1e9 * to_first_frame / (terms * std::log2(terms))},
                         {"peak_MiB", mebibytes(peak_memory())}},
                        host.cost().columns());
}

struct TransformCost {
    Report elapsed; ///< In milliseconds.
    HostCost host;
};

/// The better of two rounds, since the first makes a plan. Its time is null for a device that has no double precision.
TransformCost measure_transform(const BenchOptions& options, Placement placement, std::size_t length) {
    EngineOptions placed = options.engine;
    placed.render.fft = placement;
    placed.precision = Precision::automatic;
    if (placement == Placement::device && !has_float64(placed)) return {};
    Engine engine(placed);
    std::vector<Point> values = large_vector<Point>(length);
    values[1] = 1;
    double best = infinity;
    HostCost last_round;
    for (int round = 0; round < 2; ++round) {
        const HostWatch host(options);
        const Stopwatch watch;
        engine.forward(values, length, {});
        best = std::min(best, watch.seconds());
        last_round = host.cost();
    }
    return {.elapsed = milliseconds(best), .host = last_round};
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
        const Scene scene = zoomed_in(steady_scene(options, power_of_two(*highest_power)), 1e9);
        rows.push_back(measure_first_frame(fmt::format("2^{} at 1e9", *highest_power), scene, options));
    }
    return rows;
}

Report measure_transforms(const BenchOptions& options) {
    Report rows = Report::array();
    for (unsigned power = 12; power_of_two(power) <= options.most_terms; power += 4) {
        const TransformCost cpu = measure_transform(options, Placement::cpu, power_of_two(power));
        const TransformCost device = measure_transform(options, Placement::device, power_of_two(power));
        rows.push_back(
            with_columns({{"case", fmt::format("2^{}", power)}, {"cpu", cpu.elapsed}, {"device", device.elapsed}},
                         device.host.columns()));
    }
    return rows;
}

} // namespace epi
