#include "gpu/traffic_meter.hpp"

#include "gpu/device.hpp"
#include "system/thread_clock.hpp"

namespace epi {

Traffic TrafficMeter::total() const {
    const std::scoped_lock lock(mutex_);
    Traffic sum = closed_;
    for (const Device* device : open_) sum = sum + device->traffic();
    return sum;
}

void TrafficMeter::add(const Device& device) {
    const std::scoped_lock lock(mutex_);
    open_.push_back(&device);
}

void TrafficMeter::remove(const Device& device) {
    const std::scoped_lock lock(mutex_);
    std::erase(open_, &device);
    closed_ = closed_ + device.traffic();
}

void TrafficMeter::time_wait(const std::function<void()>& wait) {
    const ThreadClock clock;
    wait();
    if (std::this_thread::get_id() == own_thread_) waiting_seconds_ += clock.seconds();
}

} // namespace epi
