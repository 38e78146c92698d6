// Shows on a timeline when the worker threads of parallel loops are busy.
#pragma once

#include "system/profiler.hpp"

#include <memory>

namespace epi {

/// While this exists, a worker gets a span for each time that it joins the parallel loops of the thread which made
/// this. The span includes the moment for which the worker looks for more work before it sleeps.
class ProfiledWorkers {
public:
    /// `profiler` must outlive this.
    explicit ProfiledWorkers(Profiler& profiler);
    ~ProfiledWorkers();
    ProfiledWorkers(const ProfiledWorkers&) = delete;
    ProfiledWorkers& operator=(const ProfiledWorkers&) = delete;

private:
    class Observer;
    std::unique_ptr<Observer> observer_;
};

} // namespace epi
