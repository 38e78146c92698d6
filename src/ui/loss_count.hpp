// Counts how often the window's device or surface has been lost.
#pragma once

#include "base/stopwatch.hpp"

namespace epi {

/// Counts the losses in a row, of which each came within a minute of the last.
class LossCount {
public:
    /// Adds one loss, and returns the count.
    int add() {
        constexpr double forgotten_after_seconds = 60;
        count_ = since_last_.lap() < forgotten_after_seconds ? count_ + 1 : 1;
        return count_;
    }

private:
    int count_ = 0;
    Stopwatch since_last_;
};

} // namespace epi
