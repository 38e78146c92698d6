// Measures elapsed time.
#pragma once

#include <chrono>

namespace epi {

/// Starts when it is made. It measures real time, and is not affected by changes to the system's clock.
class Stopwatch {
public:
    [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

    /// Returns the seconds since the start, and starts again from zero.
    double lap() {
        const auto before = start_;
        start_ = Clock::now();
        return std::chrono::duration<double>(start_ - before).count();
    }

private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_ = Clock::now();
};

} // namespace epi
