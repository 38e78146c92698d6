// One queue of a device, with the timeline semaphore that counts its submissions.
#pragma once

#include "gpu/vulkan.hpp"

#include <atomic>
#include <mutex>

namespace epi {

/// A queue that several threads may share. Its submissions are numbered from 1, and each one sets the timeline
/// semaphore to its number when it has run. So a thread waits for its own work without holding the queue.
class Queue {
public:
    /// Where a queue is among the device's queues.
    struct Place {
        std::uint32_t family = 0;
        std::uint32_t index = 0;
        bool draws = true; ///< False for a queue that can only compute and copy.
    };
    struct Submission {
        vk::CommandBuffer commands;
        vk::Semaphore before; ///< If set, this binary semaphore is waited for before a colour attachment is written.
        vk::Semaphore after;  ///< If set, this binary semaphore is signalled at the end.
    };

    Queue(const vk::raii::Device& device, Place place, const char* name);

    [[nodiscard]] std::uint32_t family() const { return place_.family; }
    [[nodiscard]] bool draws() const { return place_.draws; }
    /// Returns the number of the latest submission, or 0 if there has been none.
    [[nodiscard]] std::uint64_t submitted() const { return submitted_; }

    /// Returns `use(queue)`. No other thread uses the queue during the call.
    template <class Use>
    auto with_lock(const Use& use) {
        const std::scoped_lock lock(mutex_);
        return use(queue_);
    }
    /// Submits commands, and returns their number. If there is an `other` queue, they see the results of all its
    /// submissions that the host has waited for. They never wait for work that it is still running.
    std::uint64_t submit(const Submission& submission, const Queue* other);
    /// Waits until the submission with this number has run, and returns the driver's result. It takes no lock.
    vk::Result wait_for(std::uint64_t number) noexcept;
    /// Waits for all that the queue was given, including presentation. A lost device counts as idle.
    void wait_idle() noexcept;

private:
    const vk::raii::Device& device_;
    Place place_;
    vk::raii::Queue queue_;
    vk::raii::Semaphore timeline_;
    std::mutex mutex_;
    std::atomic<std::uint64_t> submitted_ = 0;
    std::atomic<std::uint64_t> finished_ = 0; ///< The highest number that the host has waited for.
};

} // namespace epi
