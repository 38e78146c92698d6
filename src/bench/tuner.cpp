// The search is a coordinate descent. It takes one switch at a time, tries each of its values against the best switches
// so far, and keeps one that wins. To win, the geometric mean of its ratios over the workloads must gain 5% twice in a
// row, and it must then pass the self-check. The two sides are measured in turn, workload by workload, so that a
// machine which heats up or gets busy slows both.

#include "bench/tuner.hpp"

#include "base/stopwatch.hpp"
#include "bench/frame_sequence.hpp"
#include "diagnosis/self_check.hpp"
#include "gpu/device.hpp"
#include "stages/prepared_chain.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

constexpr double winning_ratio = 0.95;
constexpr double hopeless_ratio = 2;

double geometric_mean(const std::vector<double>& ratios) {
    double sum_of_logs = 0;
    for (const double ratio : ratios) sum_of_logs += std::log(ratio);
    return std::exp(sum_of_logs / static_cast<double>(ratios.size()));
}

class SwitchSearch {
public:
    SwitchSearch(TuningTrials& trials, const TuningLog& log)
        : trials_(trials), log_(log), fault_(trials.failing_stage({})) {
        log_(fault_ ? fmt::format("The defaults fail the self-check in '{}'.", *fault_)
                    : "The defaults pass the self-check.");
    }

    void try_value(const std::string& name, const std::string& value) {
        const SwitchValues candidate = changed_switches(with_switches(with_switches({}, best_), {{name, value}}));
        if (candidate == best_ || !trials_.differs(candidate, best_)) return;
        std::string verdict;
        try {
            verdict = judge(candidate);
        } catch (const std::runtime_error& failure) {
            verdict = "not usable: " + explain(failure);
        }
        log_(fmt::format("  {:<20} {}", switch_flags({{name, value}}), verdict));
    }

    [[nodiscard]] SwitchValues result() const {
        if (fault_)
            throw DeviceError("no switches pass the self-check; report what 'epicycles devices --check' prints");
        return best_;
    }

private:
    /// Keeps the candidate if it wins, and says why it did or not.
    std::string judge(const SwitchValues& candidate) {
        // Any switches that give right results are better than ones that do not.
        if (fault_) return keep_if_right(candidate, "not timed");
        double gain = 0;
        for (int round = 0; round < 2; ++round) {
            const std::vector<double> ratios = trials_.ratios(candidate, best_);
            const double worst = std::ranges::max(ratios);
            if (worst > worst_tuned_ratio) return fmt::format("one workload takes {:.2f} times as long", worst);
            gain = std::max(gain, geometric_mean(ratios));
            if (gain > winning_ratio) return fmt::format("{:.2f} of the time: no clear gain", gain);
        }
        return keep_if_right(candidate, fmt::format("{:.2f} of the time", gain));
    }

    std::string keep_if_right(const SwitchValues& candidate, const std::string& timing) {
        if (const auto stage = trials_.failing_stage(candidate))
            return fmt::format("{}: fails the self-check in '{}'", timing, *stage);
        best_ = candidate;
        fault_.reset();
        return timing + ": passes the self-check, and is kept";
    }

    TuningTrials& trials_;
    const TuningLog& log_;
    SwitchValues best_;
    std::optional<std::string> fault_; ///< The stage in which `best_` fails the self-check.
};

/// The lightest comes first, so that a hopeless candidate is dropped soon.
std::vector<Scene> tuning_workloads(const BenchOptions& options) {
    Scene light = options.scene();
    light.motion.time = 1;
    light.size = options.drawing.size;
    Scene heavy = light;
    heavy.terms = Count(std::min(options.most_terms, power_of_two(20)));
    Scene rising = heavy;
    rising.motion.rise = true;
    return {light, heavy, rising, zoomed_in(heavy, 1e7)};
}

class DeviceTrials final : public TuningTrials {
public:
    explicit DeviceTrials(const BenchOptions& options)
        : options_(options), workloads_(tuning_workloads(options)), device_(Engine(options.engine).device()) {}

    bool differs(const SwitchValues& candidate, const SwitchValues& best) override {
        return effective(candidate) != effective(best);
    }

    std::vector<double> ratios(const SwitchValues& candidate, const SwitchValues& best) override {
        std::vector<double> found;
        for (const Scene& scene : workloads_) {
            const auto measure = [&] { return frame_seconds(scene, candidate) / frame_seconds(scene, best); };
            const double ratio = measure();
            // One disturbed measurement should not rule a candidate out.
            const bool is_doubtful = ratio > worst_tuned_ratio && ratio < hopeless_ratio;
            found.push_back(is_doubtful ? measure() : ratio);
            if (found.back() > worst_tuned_ratio) return found;
        }
        // Where transforms run decides how long a file takes to open, and frames do not show that.
        if (engine_for(candidate).render.fft != engine_for(best).render.fft)
            found.push_back(loading_seconds(candidate) / loading_seconds(best));
        return found;
    }

    std::optional<std::string> failing_stage(const SwitchValues& switches) override {
        std::optional<std::string> stage;
        check_stages(Engine(engine_for(switches)), [&](const StageReport& report) {
            if (!stage && !report.passed()) stage = report.stage;
        });
        return stage;
    }

private:
    [[nodiscard]] EngineOptions engine_for(const SwitchValues& switches) const {
        return with_switches(options_.engine, switches);
    }

    /// The switches with the device's own choices in place of "auto", and without those that have no effect.
    [[nodiscard]] SwitchValues effective(const SwitchValues& switches) const {
        SwitchValues values = changed_switches({.render = resolved(engine_for(switches).render, *device_)});
        if (values["chain"] != "device")
            std::erase_if(values, [](const auto& entry) { return switch_named(entry.first).tunes_shaders; });
        return values;
    }

    [[nodiscard]] double frame_seconds(const Scene& scene, const SwitchValues& switches) const {
        const LoadedScene loaded(scene, engine_for(switches));
        FrameSequence sequence(loaded, scene);
        Offscreen offscreen(loaded.engine, sequence.size());
        return overlapped_frame_seconds(sequence, offscreen, options_.seconds / 5);
    }

    /// The time to the first frame of the lightest workload. Its trial has already filled the caches.
    [[nodiscard]] double loading_seconds(const SwitchValues& switches) const {
        const Stopwatch watch;
        LoadedScene(workloads_.front(), engine_for(switches)).draw_first_frame();
        return watch.seconds();
    }

    const BenchOptions& options_;
    std::vector<Scene> workloads_;
    std::shared_ptr<Device> device_;
};

} // namespace

SwitchValues search_switches(TuningTrials& trials, const TuningLog& log) {
    SwitchSearch search(trials, log);
    for (const Switch& each : all_switches()) {
        if (!each.is_tuned) continue;
        for (const std::string& value : each.values) search.try_value(each.name, value);
    }
    return search.result();
}

SwitchValues tune_device(const BenchOptions& options, const TuningLog& log) {
    DeviceTrials trials(options);
    return search_switches(trials, log);
}

} // namespace epi
