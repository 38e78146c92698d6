// A scene is rendered in three runs. The first keeps several frames in flight, as a recording does, and measures
// throughput. The second renders one frame at a time, and measures latency. The third has the device time its stages,
// which would disturb the other two.

#include "bench/frames.hpp"

#include "base/stopwatch.hpp"
#include "bench/frame_sequence.hpp"
#include "bench/host_cost.hpp"
#include "measuring/stage_times.hpp"
#include "measuring/statistics.hpp"
#include "series/reference.hpp"
#include "system/tuning.hpp"

#include <algorithm>
#include <cstring>
#include <optional>
#include <vector>

namespace epi {
namespace {

/// How long one core takes to read as many bytes from memory as the shaders read of these terms.
double plain_read_seconds(std::size_t terms) {
    constexpr std::size_t bytes_per_term = 12;
    const std::vector<std::uint8_t> bytes(bytes_per_term * terms, 1);
    double best = infinity;
    for (int round = 0; round < 3; ++round) {
        // Each round seeks another value that is absent, so that the compiler cannot reuse a result.
        const int absent_value = round + 2;
        const Stopwatch watch;
        const bool read_all = std::memchr(bytes.data(), absent_value, bytes.size()) == nullptr;
        if (read_all) best = std::min(best, watch.seconds());
    }
    return best;
}

struct Throughput {
    double frame_seconds = 0; ///< The median.
    double noise = 0;         ///< In percent.
    std::size_t resident_bytes = 0;
    Report host_columns;
};

Throughput measure_throughput(const Engine& engine, FrameSequence& sequence, const BenchOptions& options) {
    Offscreen offscreen(engine, sequence.size());
    Throughput throughput;
    std::vector<double> intervals;
    const RunOptions run{.frames_in_flight = Offscreen::most_in_flight, .seconds = options.seconds};
    std::optional<HostWatch> host;
    HostCost host_cost;
    run_frames(sequence, offscreen, run, [&](const RenderedFrame& /*frame*/, double interval) {
        if (!host) {
            throughput.resident_bytes = resident_memory();
            host.emplace(options);
        }
        host_cost = host->cost();
        intervals.push_back(interval);
    });
    throughput.host_columns = host_cost.columns(intervals.size() - 1);
    const std::vector<double> times = frame_times_of(intervals);
    throughput.frame_seconds = quantile(times, 0.5);
    throughput.noise = noise_percent(times);
    return throughput;
}

/// Returns the seconds of each frame.
std::vector<double> measure_latencies(const Engine& engine, FrameSequence& sequence, double seconds) {
    Offscreen offscreen(engine, sequence.size());
    std::vector<double> latencies;
    run_frames(sequence, offscreen, {.seconds = seconds},
               [&](const RenderedFrame& /*frame*/, double interval) { latencies.push_back(interval); });
    return latencies;
}

struct StageTimes {
    std::vector<StageSeconds> seconds; ///< One for each frame.
    FrameWork work;                    ///< The work of the last frame.
};

StageTimes measure_stages(const Engine& engine, FrameSequence& sequence, double seconds) {
    Offscreen offscreen(engine, sequence.size(), /*measure=*/true);
    StageTimes stages;
    run_frames(sequence, offscreen, {.seconds = seconds}, [&](const RenderedFrame& frame, double /*interval*/) {
        stages.work = frame.work;
        stages.seconds.push_back(with_host_stage(frame.stage_seconds, frame.work));
    });
    return stages;
}

/// Sums the last frame's chains in double precision, and compares their tips with those that were drawn.
void add_reference_columns(Report& row, const Engine& engine, const FrameSequence& sequence) {
    const ChainDraw& chain = sequence.last_chain();
    if (!chain.series) {
        row.update({{"cpu_sums", nullptr}, {"plain_read", nullptr}, {"error_px", nullptr}});
        return;
    }
    const Stopwatch watch;
    std::vector<Point> tips;
    const auto series = chain.blended().series;
    for (const Chain& curve : series->curves) tips.push_back(partial_sums(curve.first(chain.count), chain.time).back());
    row["cpu_sums"] = milliseconds(watch.seconds());
    row["plain_read"] = milliseconds(plain_read_seconds(chain.series->total_terms(chain.count)));

    const auto joints = engine.joints_drawn(chain, sequence.last_scale());
    double error = 0;
    for (std::size_t curve = 0; curve < tips.size(); ++curve)
        error = std::max(error, length(joints[curve].back() - tips[curve]) * sequence.last_scale());
    row["error_px"] = error;
}

} // namespace

Report measure_frames(const std::string& name, const Scene& scene, const BenchOptions& options) {
    const LoadedScene loaded(scene, options.engine);
    FrameSequence sequence(loaded, scene);
    const Throughput throughput = measure_throughput(loaded.engine, sequence, options);
    const std::vector<double> latencies = measure_latencies(loaded.engine, sequence, 2 * options.seconds);
    const StageTimes stages = measure_stages(loaded.engine, sequence, options.seconds / 4);
    const FrameWork& work = stages.work;

    Report row{{"case", name},
               {"terms", work.terms},
               {"median", milliseconds(throughput.frame_seconds)},
               {"noise", throughput.noise},
               {"single", milliseconds(quantile(latencies, 0.5))},
               {"p99", milliseconds(quantile(latencies, 0.99))},
               {"of_frames", latencies.size()},
               {"terms_per_s", static_cast<double>(work.terms) / throughput.frame_seconds}};
    row.update(stage_columns(stages.seconds));
    row.update({{"evaluated", work.evaluated},
                {"banded", work.bands},
                {"drawn", work.circles + work.links + work.lines},
                {"splatted", work.splatted},
                {"lines", work.lines},
                {"calls", work.dispatches + work.draws},
                {"MiB", mebibytes(throughput.resident_bytes)}});
    add_reference_columns(row, loaded.engine, sequence);
    return with_columns(row, throughput.host_columns);
}

} // namespace epi
