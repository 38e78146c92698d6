// Finds the fastest switches for a device, for `bench --tune`.
#pragma once

#include "bench/benchmark.hpp"
#include "measuring/switches.hpp"

#include <functional>
#include <optional>
#include <string>

namespace epi {

/// What the search needs to know of a device.
class TuningTrials {
public:
    virtual ~TuningTrials() = default;

    /// False if `candidate` would do just the same work as `best`.
    virtual bool differs(const SwitchValues& candidate, const SwitchValues& best) = 0;
    /// Measures both, and returns the time of each workload with `candidate` divided by that with `best`. It may stop
    /// at a ratio over `worst_tuned_ratio`. Throws if the device cannot use the candidate.
    virtual std::vector<double> ratios(const SwitchValues& candidate, const SwitchValues& best) = 0;
    /// Runs the self-check, and returns the name of a stage that fails it.
    virtual std::optional<std::string> failing_stage(const SwitchValues& switches) = 0;
};

/// A switch is never kept if it makes any workload so much slower, whatever it gains on the others.
constexpr double worst_tuned_ratio = 1.25;

/// Receives a line about each trial, as it ends.
using TuningLog = std::function<void(const std::string&)>;

/// Returns the fastest switches that pass the self-check, without those at their defaults. Throws DeviceError if none
/// passes.
SwitchValues search_switches(TuningTrials& trials, const TuningLog& log);

/// Runs that search on the options' device.
SwitchValues tune_device(const BenchOptions& options, const TuningLog& log);

} // namespace epi
