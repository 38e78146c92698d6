// Measures what some work costs the host: its processor time, and its traffic with the device.
#pragma once

#include "bench/benchmark.hpp"
#include "system/loop_clock.hpp"

namespace epi {

struct HostCost {
    /// The processor time of the measuring thread and of the workers of its parallel loops, without its waits for a
    /// device.
    double seconds = 0;
    Traffic traffic;

    /// The columns that every row of the benchmark has. They are means over `count` frames or runs.
    [[nodiscard]] Report columns(std::size_t count = 1) const;
};

/// Starts when it is made, as a Stopwatch does. Use it on the thread that runs the section.
class HostWatch {
public:
    /// `options` must be those that run_bench_section() passed on, which have a TrafficMeter.
    explicit HostWatch(const BenchOptions& options);

    [[nodiscard]] HostCost cost() const;

private:
    std::shared_ptr<const TrafficMeter> meter_;
    Traffic traffic_before_;
    double waiting_before_;
    LoopClock clock_;
};

/// Returns the row with the columns added at its end.
Report with_columns(Report row, const Report& columns);

} // namespace epi
