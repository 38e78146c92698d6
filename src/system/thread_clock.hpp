// Measures the processor time of single threads. A thread that sleeps or waits for a core uses none.
#pragma once

#include <memory>

namespace epi {

/// The processor time of the thread that made this. Any thread may read it.
class ThreadClock {
public:
    ThreadClock();
    ~ThreadClock();
    ThreadClock(const ThreadClock&) = delete;
    ThreadClock& operator=(const ThreadClock&) = delete;

    /// Returns the time since this was made. It is 0 on a system that has no such clocks, and it may be once the thread
    /// has ended.
    [[nodiscard]] double seconds() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace epi
