#pragma once

#include "base/job.hpp"
#include "base/stopwatch.hpp"
#include "system/terminal.hpp"

#include <optional>
#include <thread>

namespace epi {

/// Shows a progress bar with the time left, and turns Ctrl-C into a cancellation; a second Ctrl-C ends the program.
/// It must be made before any other thread, so that all of them leave those signals to it.
class Monitor {
public:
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
