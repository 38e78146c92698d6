// A scene is rendered in three runs. The first keeps several frames in flight, as a recording does, and measures
// throughput. The second renders one frame at a time, and measures latency. The third has the device time its stages,
// which would disturb the other two.

#include "bench/frames.hpp"

#include "base/stopwatch.hpp"
#include "bench/host_cost.hpp"
#include "bench/loaded_scene.hpp"
#include "draw/space_draw.hpp"
#include "render/stage_names.hpp"
#include "series/reference.hpp"
#include "system/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>
#include <optional>
#include <vector>

namespace epi {
namespace {

/// The least of the values that at least `share` of them do not exceed.
double quantile(std::vector<double> values, double share) {
    std::ranges::sort(values);
    const auto rank = static_cast<std::size_t>(std::ceil(share * static_cast<double>(values.size())));
    return values[rank - 1];
}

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

/// The shaders sum a chain in space as three chains in the plane, one for each of x, y and z.
ChainDraw coordinate_chains(const SpaceDraw& space) {
    return {.series = space.series.coordinates(), .count = space.count, .time = space.time, .style = space.style};
}

/// Composes the frames of a scene one after another, and remembers what the last one drew.
class FrameSequence {
public:
    /// `loaded` must outlive this.
    explicit FrameSequence(const LoadedScene& loaded)
        : engine_(loaded.engine), snapshot_{.model = loaded.model, .scene = loaded.scene},
          timeline_(loaded.scene, *loaded.model), composer_(loaded.engine.table_fft()) {}

    [[nodiscard]] const Engine& engine() const { return engine_; }
    [[nodiscard]] Size size() const { return snapshot_.scene.size.value_or(default_size); }
    [[nodiscard]] const ChainDraw& last_chain() const { return last_chain_; }
    /// In pixels to the unit.
    [[nodiscard]] double last_scale() const { return last_scale_; }

    /// Returns the next frame, as `offscreen` wants it.
    DisplayList next(const Offscreen& offscreen) {
        constexpr double frames_in_recording = 1200; // This is 20 seconds at 60 frames a second.
        share_ += 1 / frames_in_recording;
        snapshot_.moment = timeline_.recorded(share_);
        Composition composition = composer_.compose(snapshot_, size(), offscreen.cuts_curves());
        const Viewport& viewport = composition.list.viewports.front();
        last_scale_ = viewport.view.scale;
        last_chain_ = viewport.space ? coordinate_chains(*viewport.space) : composition.circles;
        return std::move(composition.list);
    }

private:
    const Engine& engine_;
    Snapshot snapshot_;
    Timeline timeline_;
    Composer composer_;
    double share_ = 0.2; ///< How far through the recording the last frame was.
    ChainDraw last_chain_;
    double last_scale_ = 1;
};

struct RunOptions {
    std::size_t frames_in_flight = 1;
    bool times_stages = false;
    double seconds = 0;
};

/// Renders frames for some time. After a few that warm up, it calls `use` with each frame and the seconds since the one
/// before.
template <class Use>
void run_frames(FrameSequence& sequence, const RunOptions& run, const Use& use) {
    constexpr std::size_t warm_up_frames = Offscreen::most_in_flight;
    constexpr std::size_t fewest_frames = 2 * Offscreen::most_in_flight + 2;
    Offscreen offscreen(sequence.engine(), sequence.size(), run.times_stages);
    Stopwatch since_warm_up;
    Stopwatch since_last_frame;
    for (std::size_t count = 0; count < fewest_frames || since_warm_up.seconds() < run.seconds; ++count) {
        while (offscreen.in_flight() < run.frames_in_flight) offscreen.submit(sequence.next(offscreen));
        const RenderedFrame frame = offscreen.receive();
        const double interval = since_last_frame.lap();
        if (count < warm_up_frames)
            since_warm_up.lap();
        else
            use(frame, interval);
    }
}

struct Throughput {
    double frame_seconds = 0; ///< The median.
    std::size_t resident_bytes = 0;
    Report host_columns;
};

Throughput measure_throughput(FrameSequence& sequence, const BenchOptions& options) {
    Throughput throughput;
    std::vector<double> intervals;
    const RunOptions run{.frames_in_flight = Offscreen::most_in_flight, .seconds = options.seconds};
    std::optional<HostWatch> host;
    HostCost host_cost;
    run_frames(sequence, run, [&](const RenderedFrame& /*frame*/, double interval) {
        if (!host) {
            throughput.resident_bytes = resident_memory();
            host.emplace(options);
        }
        host_cost = host->cost();
        intervals.push_back(interval);
    });
    throughput.host_columns = host_cost.columns(intervals.size() - 1);
    // Frames that are drawn side by side arrive in pairs, so a frame's time is the mean of two intervals.
    std::vector<double> times;
    for (std::size_t i = 1; i < intervals.size(); ++i) times.push_back((intervals[i - 1] + intervals[i]) / 2);
    throughput.frame_seconds = quantile(times, 0.5);
    return throughput;
}

/// Returns the seconds of each frame.
std::vector<double> measure_latencies(FrameSequence& sequence, double seconds) {
    std::vector<double> latencies;
    run_frames(sequence, {.seconds = seconds},
               [&](const RenderedFrame& /*frame*/, double interval) { latencies.push_back(interval); });
    return latencies;
}

struct StageTimes {
    std::map<std::string, std::vector<double>> seconds; ///< Each stage's time in each frame.
    FrameWork work;                                     ///< The work of the last frame.
};

StageTimes measure_stages(FrameSequence& sequence, double seconds) {
    StageTimes stages;
    const RunOptions run{.times_stages = true, .seconds = seconds};
    run_frames(sequence, run, [&](const RenderedFrame& frame, double /*interval*/) {
        stages.work = frame.work;
        stages.seconds["native"].push_back(frame.work.cpu_seconds);
        for (const auto& [stage, stage_seconds] : frame.stage_seconds) stages.seconds[stage].push_back(stage_seconds);
    });
    return stages;
}

/// Sums the last frame's chains in double precision, and compares their tips with those that were drawn.
void add_reference_columns(Report& row, const FrameSequence& sequence) {
    const ChainDraw& chain = sequence.last_chain();
    const Stopwatch watch;
    std::vector<Point> tips;
    const auto series = chain.blended().series;
    for (const Chain& curve : series->curves) tips.push_back(partial_sums(curve.first(chain.count), chain.time).back());
    row["cpu_sums"] = milliseconds(watch.seconds());
    row["plain_read"] = milliseconds(plain_read_seconds(chain.series->total_terms(chain.count)));

    const auto joints = sequence.engine().joints_drawn(chain, sequence.last_scale());
    double error = 0;
    for (std::size_t curve = 0; curve < tips.size(); ++curve)
        error = std::max(error, length(joints[curve].back() - tips[curve]) * sequence.last_scale());
    row["error_px"] = error;
}

} // namespace

Report measure_frames(const std::string& name, const Scene& scene, const BenchOptions& options) {
    const LoadedScene loaded(scene, options.engine);
    FrameSequence sequence(loaded);
    const Throughput throughput = measure_throughput(sequence, options);
    const std::vector<double> latencies = measure_latencies(sequence, 2 * options.seconds);
    const StageTimes stages = measure_stages(sequence, options.seconds / 4);
    const FrameWork& work = stages.work;

    Report row{{"case", name},
               {"terms", work.terms},
               {"median", milliseconds(throughput.frame_seconds)},
               {"single", milliseconds(quantile(latencies, 0.5))},
               {"p99", milliseconds(quantile(latencies, 0.99))},
               {"of_frames", latencies.size()},
               {"terms_per_s", static_cast<double>(work.terms) / throughput.frame_seconds}};
    const auto add_stage = [&](const char* stage) {
        const auto found = stages.seconds.find(stage);
        row[stage] = found == stages.seconds.end() ? Report() : Report(milliseconds(quantile(found->second, 0.5)));
    };
    add_stage("native");
    std::ranges::for_each(device_stage_names, add_stage);
    row.update({{"evaluated", work.evaluated},
                {"banded", work.bands},
                {"drawn", work.circles + work.links + work.lines},
                {"splatted", work.splatted},
                {"lines", work.lines},
                {"calls", work.dispatches + work.draws},
                {"MiB", mebibytes(throughput.resident_bytes)}});
    add_reference_columns(row, sequence);
    return with_columns(row, throughput.host_columns);
}

} // namespace epi
