#pragma once

#include "base/progress.hpp"

#include <csignal>
#include <thread>

namespace epi {

/// Shows a progress bar with the time left, and turns Ctrl-C into a cancellation; a second Ctrl-C ends the program.
/// It must be made before any other thread, so that all of them leave those signals to it.
class Monitor {
public:
    explicit Monitor(Progress& progress);
    ~Monitor();
    Monitor(const Monitor&) = delete;
    Monitor& operator=(const Monitor&) = delete;

private:
    void watch(const std::stop_token& stop);

    Progress& progress_;
    sigset_t signals_{};
    sigset_t earlier_{};
    std::jthread thread_;
};

} // namespace epi
