#include "system/loop_clock.hpp"

#include "system/thread_clock.hpp"

#include <oneapi/tbb/task_scheduler_observer.h>

#include <map>
#include <mutex>
#include <thread>

namespace epi {

class LoopClock::Observer final : public tbb::task_scheduler_observer {
public:
    Observer() {
        add_this_thread();
        observe(true);
    }
    // The base class would stop observing only after the members have gone.
    ~Observer() override { observe(false); }
    Observer(const Observer&) = delete;
    Observer& operator=(const Observer&) = delete;

    void on_scheduler_entry(bool /*is_worker*/) override { add_this_thread(); }

    [[nodiscard]] double seconds() const {
        const std::scoped_lock lock(mutex_);
        double sum = 0;
        for (const auto& [thread, clock] : clocks_) sum += clock.seconds();
        return sum;
    }

private:
    void add_this_thread() {
        const std::scoped_lock lock(mutex_);
        clocks_.try_emplace(std::this_thread::get_id());
    }

    mutable std::mutex mutex_;
    std::map<std::thread::id, ThreadClock> clocks_;
};

LoopClock::LoopClock() : observer_(std::make_unique<Observer>()) {}

LoopClock::~LoopClock() = default;

double LoopClock::seconds() const {
    return observer_->seconds();
}

} // namespace epi
