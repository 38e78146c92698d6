#include "api/worker.hpp"

#include "api/callbacks.hpp"
#include "epicycles/errors.hpp"

namespace epicycles {
namespace {

/// Marks a renderer as busy while it exists. Throws UsageError if the renderer is busy already.
class ExclusiveCall {
public:
    explicit ExclusiveCall(std::atomic<bool>& busy) : busy_(busy) {
        const bool was_busy = busy_.exchange(true);
        if (was_busy) throw UsageError("this renderer is busy with another call; use one renderer for each thread");
    }
    ~ExclusiveCall() { busy_ = false; }
    ExclusiveCall(const ExclusiveCall&) = delete;
    ExclusiveCall& operator=(const ExclusiveCall&) = delete;

private:
    std::atomic<bool>& busy_;
};

} // namespace

Worker::Worker(std::string_view device)
    : engine_({.device = {.choice = std::string(device),
                          .on_warning = [this](std::string_view message) { device_warnings_.add(message); }}}) {}

void Worker::set_callbacks(Callbacks callbacks) {
    const ExclusiveCall call(busy_);
    callbacks_ = std::move(callbacks);
}

void Worker::run(const std::function<void(epi::Job&)>& work) {
    const ExclusiveCall call(busy_);
    run_with_callbacks(callbacks_, work, &device_warnings_);
}

} // namespace epicycles
