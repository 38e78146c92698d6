// Measures the processor time of one thread together with the workers of its parallel loops.
#pragma once

#include <memory>

namespace epi {

/// It starts when it is made, on the thread that is to be measured. A worker counts from the moment that it first helps
/// that thread. No other thread counts, such as a driver's or a Task's own.
class LoopClock {
public:
    LoopClock();
    ~LoopClock();
    LoopClock(const LoopClock&) = delete;
    LoopClock& operator=(const LoopClock&) = delete;

    [[nodiscard]] double seconds() const;

private:
    class Observer;
    std::unique_ptr<Observer> observer_;
};

} // namespace epi
