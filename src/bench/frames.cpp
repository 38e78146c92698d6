#include "bench/frames.hpp"
#include "base/stopwatch.hpp"
#include "export/recorder.hpp"
#include "series/reference.hpp"
#include "system/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <vector>

namespace epi {
namespace {

double quantile(std::vector<double> values, double share) {
    std::ranges::sort(values);
    return values[static_cast<std::size_t>(std::ceil(share * static_cast<double>(values.size()))) - 1];
}

/// The shaders read 12 bytes of each term. One core reads as many from memory.
double read_seconds(std::size_t terms) {
    const std::vector<std::uint8_t> bytes(12 * terms, 1);
    double best = infinity;
    for (int round = 0; round < 3; ++round) {
        const Stopwatch watch;
        if (std::memchr(bytes.data(), round + 2, bytes.size()) == nullptr) best = std::min(best, watch.seconds());
    }
    return best;
}

void add_reference(Report& row, const Engine& engine, const ChainDraw& chain, double scale) {
    const Stopwatch watch;
    std::vector<Point> tips;
    const auto series = chain.blended().series;
    for (const Chain& curve : series->curves) tips.push_back(partial_sums(curve.first(chain.count), chain.time).back());
    row["cpu_sums"] = 1e3 * watch.seconds();
    row["plain_read"] = 1e3 * read_seconds(chain.series->total_terms(chain.count));
    const auto joints = engine.joints_drawn(chain, scale);
    double error = 0;
    for (std::size_t curve = 0; curve < tips.size(); ++curve)
        error = std::max(error, length(joints[curve].back() - tips[curve]) * scale);
    row["error_px"] = error;
}

} // namespace

Report measure_frames(const std::string& name, const Scene& scene, const BenchOptions& options) {
    Engine engine(options.engine);
    Job job;
    const auto model = std::make_shared<const Model>(build_model(AnalysisSettings(scene), engine, job));
    const Timeline timeline(scene, *model);
    const Size size = scene.size.value_or(default_size);
    Composer composer(engine.table_fft());
    ChainDraw chain;
    ViewTransform view;
    double share = 0.2;
    const auto next_list = [&] {
        const Composition made = composer.compose(model, scene, timeline.recorded(share += 1.0 / 1200), size);
        view = made.list.viewports.front().view;
        const auto& space = made.list.viewports.front().space;
        chain = space ? space->chain : made.chain;
        return made.list;
    };
    const auto run = [&](std::size_t depth, bool measure, double seconds, const auto& each) {
        Offscreen offscreen(engine, size, measure);
        Stopwatch whole;
        Stopwatch frame;
        for (std::size_t count = 0; count < 2 * Offscreen::depth + 2 || whole.seconds() < seconds; ++count) {
            while (offscreen.in_flight() < depth) offscreen.submit(next_list());
            const RenderedFrame rendered = offscreen.receive();
            const double lap = frame.lap();
            if (count < Offscreen::depth)
                whole.lap();
            else
                each(rendered, lap);
        }
    };
    std::vector<double> times;
    std::size_t memory = 0;
    run(Offscreen::depth, false, options.seconds, [&](const RenderedFrame& /*frame*/, double seconds) {
        if (times.empty()) memory = resident_memory() >> 20U;
        times.push_back(seconds);
    });
    // Frames that are drawn side by side arrive in pairs, so a frame's time is the mean of two intervals.
    for (std::size_t i = 1; i < times.size(); ++i) times[i - 1] = (times[i - 1] + times[i]) / 2;
    times.pop_back();
    std::vector<double> singles;
    run(1, false, 2 * options.seconds,
        [&](const RenderedFrame& /*frame*/, double seconds) { singles.push_back(seconds); });
    // Timestamps disturb the rest, so they get a run of their own.
    FrameWork work;
    std::map<std::string, std::vector<double>> stages;
    run(1, true, options.seconds / 4, [&](const RenderedFrame& frame, double /*seconds*/) {
        work = frame.work;
        stages["native"].push_back(work.cpu_seconds);
        for (const auto& [stage, seconds] : frame.stage_seconds) stages[stage].push_back(seconds);
    });

    Report row{{"case", name},
               {"terms", work.terms},
               {"median", 1e3 * quantile(times, 0.5)},
               {"single", 1e3 * quantile(singles, 0.5)},
               {"p99", 1e3 * quantile(singles, 0.99)},
               {"of_frames", singles.size()},
               {"terms_per_s", static_cast<double>(work.terms) / quantile(times, 0.5)}};
    for (const char* stage : {"native", "bands", "sum", "scan", "cull", "splat", "draw", "read-back"})
        row[stage] = stages.contains(stage) ? Report(1e3 * quantile(stages[stage], 0.5)) : Report();
    row.update({{"evaluated", work.evaluated},
                {"banded", work.bands},
                {"drawn", work.circles + work.links + work.lines},
                {"splatted", work.splatted},
                {"lines", work.lines},
                {"calls", work.dispatches + work.draws},
                {"MiB", memory}});
    add_reference(row, engine, chain, view.scale);
    return row;
}

} // namespace epi
