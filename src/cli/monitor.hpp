// Keeps the user informed during long work, and lets them stop it.
#pragma once

#include "base/job.hpp"
#include "base/stopwatch.hpp"
#include "system/terminal.hpp"

#include <optional>
#include <thread>

namespace epi {

/// While it exists, it shows a job's progress and prints its warnings as they arise. Ctrl-C cancels the job, and a
/// second Ctrl-C ends the program. Make it before any other thread, so that all threads leave those signals to it.
class Monitor {
public:
    /// `job` must outlive this. The warnings of its last moments are left in it.
    explicit Monitor(Job& job);

private:
    void interrupt();
    void watch(const std::stop_token& stop);

    Job& job_;
    std::optional<Stopwatch> since_interrupt_;
    Interrupts interrupts_;
    std::jthread thread_;
};

} // namespace epi
