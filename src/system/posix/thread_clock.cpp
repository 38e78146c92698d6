// The processor time of a thread, on POSIX systems.
#include "system/thread_clock.hpp"

#include <pthread.h>

#include <algorithm>
#include <ctime>
#include <optional>

namespace epi {

struct ThreadClock::State {
    [[nodiscard]] double total() const {
        timespec now{};
        if (!clock || clock_gettime(*clock, &now) != 0) return 0;
        return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
    }

    std::optional<clockid_t> clock;
    double start = 0;
};

ThreadClock::ThreadClock() : state_(std::make_unique<State>()) {
#ifndef __APPLE__ // macOS lacks this function.
    clockid_t clock{};
    if (pthread_getcpuclockid(pthread_self(), &clock) == 0) state_->clock = clock;
#endif
    state_->start = state_->total();
}

ThreadClock::~ThreadClock() = default;

double ThreadClock::seconds() const {
    return std::max(0.0, state_->total() - state_->start);
}

} // namespace epi
