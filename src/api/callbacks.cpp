// The work reports to a Job from whichever threads it uses, but callbacks must run on the caller's thread. An
// interpreter, for example, notices Ctrl-C only on its main thread. So the work moves to a thread of its own, while the
// caller's thread wakes at short intervals, reads the job and calls the callbacks.
#include "api/callbacks.hpp"

#include "api/errors.hpp"

#include <chrono>
#include <future>

namespace epicycles {
namespace {

/// Passes what a job holds to the callbacks.
class JobWatcher {
public:
    JobWatcher(const Callbacks& callbacks, epi::Job& job, epi::Warnings* device_warnings)
        : callbacks_(callbacks), job_(job), device_warnings_(device_warnings) {}

    void ask_about_cancelling() {
        if (job_.cancellation.requested() || !callbacks_.should_cancel) return;
        if (callbacks_.should_cancel()) job_.cancellation.request();
    }

    void deliver_progress() {
        const std::string_view stage = job_.progress.stage();
        const double fraction = job_.progress.fraction();
        if (stage == last_stage_ && fraction == last_fraction_) return;
        last_stage_ = stage;
        last_fraction_ = fraction;
        if (callbacks_.on_progress) callbacks_.on_progress(stage, fraction);
    }

    void deliver_warnings() {
        if (device_warnings_ != nullptr) deliver(*device_warnings_);
        deliver(job_.warnings);
    }

private:
    void deliver(epi::Warnings& warnings) const {
        for (const std::string& message : warnings.take())
            if (callbacks_.on_warning) callbacks_.on_warning(message);
    }

    const Callbacks& callbacks_;
    epi::Job& job_;
    epi::Warnings* device_warnings_;
    std::string_view last_stage_;
    double last_fraction_ = 0;
};

} // namespace

void run_with_callbacks(const Callbacks& callbacks, const std::function<void(epi::Job&)>& work,
                        epi::Warnings* device_warnings) {
    constexpr std::chrono::milliseconds poll_interval(10);
    epi::Job job;
    JobWatcher watcher(callbacks, job, device_warnings);
    const auto run = [&] { with_public_errors([&] { work(job); }); };
    if (!callbacks.on_progress && !callbacks.on_warning && !callbacks.should_cancel) {
        run();
        return;
    }

    watcher.ask_about_cancelling();
    with_public_errors([&] { job.cancellation.check(); });
    watcher.deliver_progress();
    std::future<void> worker = with_public_errors([&] { return std::async(std::launch::async, run); });
    try {
        while (worker.wait_for(poll_interval) != std::future_status::ready) {
            watcher.deliver_warnings();
            watcher.deliver_progress();
            watcher.ask_about_cancelling();
        }
    } catch (...) {
        job.cancellation.request();
        worker.wait();
        throw;
    }
    watcher.deliver_warnings();
    worker.get();
    job.progress.set("Done", 1);
    watcher.deliver_progress();
}

} // namespace epicycles
