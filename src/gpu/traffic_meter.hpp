// Adds up the traffic of several devices, for the benchmark. This header does not include Vulkan's.
#pragma once

#include "gpu/options.hpp"

#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace epi {

class Device;

/// Every device that is opened with a meter in its options reports to it. Any thread may use it.
class TrafficMeter {
public:
    /// The totals of all those devices, with the ones that have been closed.
    [[nodiscard]] Traffic total() const;
    /// The processor time that the thread which made this meter has used while it waited for them. Some drivers spin.
    /// Only that thread may call this.
    [[nodiscard]] double waiting_seconds() const { return waiting_seconds_; }

    // Only Device calls these.
    void add(const Device& device);
    void remove(const Device& device);
    void time_wait(const std::function<void()>& wait);

private:
    mutable std::mutex mutex_;
    std::vector<const Device*> open_;
    Traffic closed_;
    std::thread::id own_thread_ = std::this_thread::get_id();
    double waiting_seconds_ = 0;
};

} // namespace epi
