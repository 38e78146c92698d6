#include "system/profiled_workers.hpp"

#include <oneapi/tbb/enumerable_thread_specific.h>
#include <oneapi/tbb/task_scheduler_observer.h>

namespace epi {

class ProfiledWorkers::Observer final : public tbb::task_scheduler_observer {
public:
    explicit Observer(Profiler& profiler) : profiler_(profiler) { observe(true); }
    ~Observer() override { observe(false); }
    Observer(const Observer&) = delete;
    Observer& operator=(const Observer&) = delete;

    void on_scheduler_entry(bool /*is_worker*/) override { entered_.local() = Profiler::Clock::now(); }
    void on_scheduler_exit(bool is_worker) override {
        if (is_worker) profiler_.add_span("parallel loops", entered_.local(), Profiler::Clock::now());
    }

private:
    Profiler& profiler_;
    tbb::enumerable_thread_specific<Profiler::Clock::time_point> entered_;
};

ProfiledWorkers::ProfiledWorkers(Profiler& profiler) : observer_(std::make_unique<Observer>(profiler)) {}
ProfiledWorkers::~ProfiledWorkers() = default;

} // namespace epi
