#include "gpu/queue.hpp"

#include "gpu/debug_names.hpp"

#include <array>

namespace epi {
namespace {

vk::raii::Semaphore make_timeline(const vk::raii::Device& device) {
    const vk::SemaphoreTypeCreateInfo type{.semaphoreType = vk::SemaphoreType::eTimeline};
    return device.createSemaphore({.pNext = &type});
}

/// The semaphores that a submission waits for, or those that it signals: at most one binary and one timeline.
struct SemaphoreList {
    std::uint32_t count = 0;
    std::array<vk::Semaphore, 2> handles{};
    std::array<std::uint64_t, 2> values{}; ///< The value of a binary semaphore is ignored.
    std::array<vk::PipelineStageFlags, 2> waiting_stages{};

    void add(vk::Semaphore handle, std::uint64_t value, vk::PipelineStageFlags waiting_stage = {}) {
        handles.at(count) = handle;
        values.at(count) = value;
        waiting_stages.at(count) = waiting_stage;
        ++count;
    }
};

} // namespace

Queue::Queue(const vk::raii::Device& device, Place place, const char* name)
    : device_(device), place_(place), queue_(named(device, name, device.getQueue(place.family, place.index))),
      timeline_(named(device, name, make_timeline(device))) {}

std::uint64_t Queue::submit(const Submission& submission, const Queue* other) {
    SemaphoreList waits;
    if (submission.before) waits.add(submission.before, 0, vk::PipelineStageFlagBits::eColorAttachmentOutput);
    // The semaphore already has this value, so the wait takes no time. It makes the other queue's writes visible here.
    const std::uint64_t finished_there = other != nullptr ? other->finished_.load() : 0;
    if (finished_there > 0) waits.add(*other->timeline_, finished_there, vk::PipelineStageFlagBits::eAllCommands);

    const std::scoped_lock lock(mutex_);
    const std::uint64_t number = submitted_ + 1;
    SemaphoreList signals;
    signals.add(*timeline_, number);
    if (submission.after) signals.add(submission.after, 0);

    const vk::TimelineSemaphoreSubmitInfo values{.waitSemaphoreValueCount = waits.count,
                                                 .pWaitSemaphoreValues = waits.values.data(),
                                                 .signalSemaphoreValueCount = signals.count,
                                                 .pSignalSemaphoreValues = signals.values.data()};
    queue_.submit(vk::SubmitInfo{.pNext = &values,
                                 .waitSemaphoreCount = waits.count,
                                 .pWaitSemaphores = waits.handles.data(),
                                 .pWaitDstStageMask = waits.waiting_stages.data(),
                                 .commandBufferCount = 1,
                                 .pCommandBuffers = &submission.commands,
                                 .signalSemaphoreCount = signals.count,
                                 .pSignalSemaphores = signals.handles.data()});
    submitted_ = number;
    return number;
}

vk::Result Queue::wait_for(std::uint64_t number) noexcept {
    if (number <= finished_) return vk::Result::eSuccess;
    constexpr std::uint64_t no_timeout = UINT64_MAX;
    const vk::SemaphoreWaitInfo info{.semaphoreCount = 1, .pSemaphores = &*timeline_, .pValues = &number};
    // The C function is used here because it does not throw.
    const VkSemaphoreWaitInfo& plain_info = info;
    const VkResult result = device_.getDispatcher()->vkWaitSemaphores(*device_, &plain_info, no_timeout);
    if (result != VK_SUCCESS) return static_cast<vk::Result>(result);

    // Another thread may have waited for a later submission meanwhile.
    std::uint64_t known = finished_;
    while (known < number && !finished_.compare_exchange_weak(known, number)) {
    }
    return vk::Result::eSuccess;
}

void Queue::wait_idle() noexcept {
    with_lock([](const vk::raii::Queue& queue) { return vkQueueWaitIdle(*queue); });
}

} // namespace epi
