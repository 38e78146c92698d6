// The faults of queues, commands and presentation.
//
// A second queue is a handle of the layer's own, whose work goes to the driver's first queue. The validation layers see
// only that one, so the rules that concern the second queue's family are checked here.
#include "layer.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <filesystem>
#include <mutex>
#include <span>
#include <thread>

namespace faults {
namespace {

constexpr std::uint32_t computing_family = 1;

struct DeviceQueues {
    void* second = nullptr; ///< Its address is the second queue's handle, and it holds the dispatch table.
    VkQueue first = VK_NULL_HANDLE;
    std::mutex driver_mutex; ///< It guards the driver's queue, to which both handles lead, and the last two fields.
    std::atomic<bool> lost = false;
    std::atomic<bool> presenting = false;
    VkSemaphore second_signal = VK_NULL_HANDLE; ///< What the second queue signalled last.
    bool first_has_waited = false;              ///< True once the first queue has waited for that.

    [[nodiscard]] bool is_second(VkQueue queue) const {
        return static_cast<const void*>(queue) == static_cast<const void*>(&second);
    }
    [[nodiscard]] VkQueue real(VkQueue queue) const { return is_second(queue) ? first : queue; }
};

struct Queues {
    std::mutex mutex;
    std::map<void*, DeviceQueues> devices; ///< They are listed by dispatch table.
    std::map<VkCommandPool, bool> pool_only_computes;
    std::map<VkCommandBuffer, bool> buffer_only_computes;
    std::atomic<bool> surface_lost = false;
    std::atomic<std::uint64_t> submissions = 0, swapchains = 0, dispatches = 0;
};

Queues& queues() {
    static Queues state;
    return state;
}

DeviceQueues& queues_of(void* handle) {
    const std::scoped_lock lock(queues().mutex);
    return queues().devices.at(table_of(handle));
}

bool has_computing_family() {
    return text_setting("FAULT_QUEUES") == "computes";
}

bool only_computes(VkCommandBuffer commands) {
    const std::scoped_lock lock(queues().mutex);
    return queues().buffer_only_computes.at(commands);
}

VKAPI_ATTR void list_families(VkPhysicalDevice physical, std::uint32_t* count, VkQueueFamilyProperties* list) {
    const auto list_real_families = ON_INSTANCE(vkGetPhysicalDeviceQueueFamilyProperties);
    if (text_setting("FAULT_QUEUES").empty()) return list_real_families(physical, count, list);
    *count = has_computing_family() ? 2 : 1;
    if (list == nullptr) return;
    std::uint32_t one = 1;
    list_real_families(physical, &one, list);
    list->queueCount = text_setting("FAULT_QUEUES") == "draws" ? 2 : 1;
    if (!has_computing_family()) return;
    list[computing_family] = *list;
    list[computing_family].queueFlags = VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT;
}

VKAPI_ATTR void get_queue(VkDevice device, std::uint32_t family, std::uint32_t index, VkQueue* queue) {
    const bool is_second = !text_setting("FAULT_QUEUES").empty() && family + index > 0;
    if (!is_second) return ON_DEVICE(device, vkGetDeviceQueue)(device, family, index, queue);
    DeviceQueues& own = queues_of(device);
    ON_DEVICE(device, vkGetDeviceQueue)(device, 0, 0, &own.first);
    own.second = table_of(device);
    *queue = reinterpret_cast<VkQueue>(&own.second);
}

VKAPI_ATTR VkResult name_object(VkDevice device, const VkDebugUtilsObjectNameInfoEXT* info) {
    const bool is_second_queue = info->objectHandle == reinterpret_cast<std::uintptr_t>(&queues_of(device).second);
    return is_second_queue ? VK_SUCCESS : ON_DEVICE(device, vkSetDebugUtilsObjectNameEXT)(device, info);
}

VKAPI_ATTR VkResult create_pool(VkDevice device, const VkCommandPoolCreateInfo* info, const VkAllocationCallbacks* host,
                                VkCommandPool* made) {
    const bool computes = has_computing_family() && info->queueFamilyIndex == computing_family;
    VkCommandPoolCreateInfo real = *info;
    if (computes) real.queueFamilyIndex = 0;
    const VkResult result = ON_DEVICE(device, vkCreateCommandPool)(device, &real, host, made);
    const std::scoped_lock lock(queues().mutex);
    if (result == VK_SUCCESS) queues().pool_only_computes[*made] = computes;
    return result;
}

VKAPI_ATTR VkResult allocate_commands(VkDevice device, const VkCommandBufferAllocateInfo* info, VkCommandBuffer* made) {
    const VkResult result = ON_DEVICE(device, vkAllocateCommandBuffers)(device, info, made);
    if (result != VK_SUCCESS) return result;
    const std::scoped_lock lock(queues().mutex);
    for (VkCommandBuffer commands : std::span(made, info->commandBufferCount))
        queues().buffer_only_computes[commands] = queues().pool_only_computes.at(info->commandPool);
    return result;
}

VKAPI_ATTR VkResult create_buffer(VkDevice device, const VkBufferCreateInfo* info, const VkAllocationCallbacks* host,
                                  VkBuffer* made) {
    VkBufferCreateInfo real = *info;
    if (has_computing_family()) real.sharingMode = VK_SHARING_MODE_EXCLUSIVE;
    return ON_DEVICE(device, vkCreateBuffer)(device, &real, host, made);
}

VKAPI_ATTR void barrier(VkCommandBuffer commands, VkPipelineStageFlags before, VkPipelineStageFlags after,
                        VkDependencyFlags flags, std::uint32_t memory_count, const VkMemoryBarrier* memory,
                        std::uint32_t buffer_count, const VkBufferMemoryBarrier* buffers, std::uint32_t image_count,
                        const VkImageMemoryBarrier* images) {
    constexpr VkPipelineStageFlags drawing = VK_PIPELINE_STAGE_VERTEX_INPUT_BIT | VK_PIPELINE_STAGE_VERTEX_SHADER_BIT |
                                             VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT |
                                             VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    require(!only_computes(commands) || ((before | after) & drawing) == 0, "a barrier must suit its queue's family");
    const auto record = ON_DEVICE(commands, vkCmdPipelineBarrier);
    record(commands, before, after, flags, memory_count, memory, buffer_count, buffers, image_count, images);
}

VKAPI_ATTR void dispatch(VkCommandBuffer commands, std::uint32_t x, std::uint32_t y, std::uint32_t z) {
    if (queues().dispatches++ >= setting("FAULT_DISPATCHES")) ON_DEVICE(commands, vkCmdDispatch)(commands, x, y, z);
}

VKAPI_ATTR void dispatch_indirect(VkCommandBuffer commands, VkBuffer arguments, VkDeviceSize offset) {
    if (queues().dispatches++ >= setting("FAULT_DISPATCHES"))
        ON_DEVICE(commands, vkCmdDispatchIndirect)(commands, arguments, offset);
}

/// Reports once for each device that its first queue has waited for work of its second.
void follow_semaphores(DeviceQueues& own, bool is_second, const VkSubmitInfo& batch) {
    if (is_second && batch.signalSemaphoreCount > 0) own.second_signal = *batch.pSignalSemaphores;
    const std::span waits(batch.pWaitSemaphores, batch.waitSemaphoreCount);
    if (is_second || own.first_has_waited || std::ranges::count(waits, own.second_signal) == 0) return;
    own.first_has_waited = true;
    report("waited for the second queue");
}

VKAPI_ATTR VkResult submit(VkQueue queue, std::uint32_t count, const VkSubmitInfo* work, VkFence fence) {
    DeviceQueues& own = queues_of(queue);
    const bool is_second = own.is_second(queue);
    require(is_second || !own.presenting, "a queue must not be used while it presents");
    for (const VkSubmitInfo& batch : std::span(work, count)) {
        for (VkCommandBuffer commands : std::span(batch.pCommandBuffers, batch.commandBufferCount))
            require(only_computes(commands) == (is_second && has_computing_family()), "commands must suit their queue");
    }
    if (++queues().submissions == setting("FAULT_LOSE_AT") || triggered("FAULT_LOSE_ON")) own.lost = true;
    if (own.lost) return VK_ERROR_DEVICE_LOST;

    const std::scoped_lock lock(own.driver_mutex);
    for (const VkSubmitInfo& batch : std::span(work, count)) follow_semaphores(own, is_second, batch);
    return ON_DEVICE(queue, vkQueueSubmit)(own.real(queue), count, work, fence);
}

VKAPI_ATTR VkResult wait_idle(VkQueue queue) {
    DeviceQueues& own = queues_of(queue);
    const std::scoped_lock lock(own.driver_mutex);
    return ON_DEVICE(queue, vkQueueWaitIdle)(own.real(queue));
}

VKAPI_ATTR VkResult create_swapchain(VkDevice device, const VkSwapchainCreateInfoKHR* info,
                                     const VkAllocationCallbacks* host, VkSwapchainKHR* made) {
    if (queues().surface_lost) return VK_ERROR_SURFACE_LOST_KHR;
    if (queues().swapchains++ < setting("FAULT_SWAPCHAINS")) return VK_ERROR_INITIALIZATION_FAILED;
    return ON_DEVICE(device, vkCreateSwapchainKHR)(device, info, host, made);
}

VKAPI_ATTR void destroy_surface(VkInstance instance, VkSurfaceKHR surface, const VkAllocationCallbacks* host) {
    if (queues().surface_lost.exchange(false)) report("destroyed the lost surface");
    ON_INSTANCE(vkDestroySurfaceKHR)(instance, surface, host);
}

VKAPI_ATTR VkResult acquire(VkDevice device, VkSwapchainKHR swapchain, std::uint64_t timeout, VkSemaphore semaphore,
                            VkFence fence, std::uint32_t* image) {
    if (triggered("FAULT_ACQUIRE_ON")) queues().surface_lost = true;
    if (queues().surface_lost) return VK_ERROR_SURFACE_LOST_KHR;
    return ON_DEVICE(device, vkAcquireNextImageKHR)(device, swapchain, timeout, semaphore, fence, image);
}

VKAPI_ATTR VkResult present(VkQueue queue, const VkPresentInfoKHR* info) {
    DeviceQueues& own = queues_of(queue);
    own.presenting = true;
    const std::filesystem::path sign = text_setting("FAULT_HIDE_ON");
    while (!sign.empty() && std::filesystem::exists(sign)) std::this_thread::sleep_for(std::chrono::milliseconds(20));
    own.presenting = false;

    // A present that loses its surface still waits for its semaphores.
    const std::scoped_lock lock(own.driver_mutex);
    const VkResult result = ON_DEVICE(queue, vkQueuePresentKHR)(queue, info);
    if (triggered("FAULT_PRESENT_ON")) queues().surface_lost = true;
    return queues().surface_lost ? VK_ERROR_SURFACE_LOST_KHR : result;
}

} // namespace

void note_new_device(VkDevice device) {
    const std::scoped_lock lock(queues().mutex);
    // A device that was closed may have had its dispatch table at the same address.
    queues().devices.erase(table_of(device));
    queues().devices.try_emplace(table_of(device));
}

Functions queue_functions() {
    return {{"vkGetPhysicalDeviceQueueFamilyProperties", untyped(list_families)},
            {"vkGetDeviceQueue", untyped(get_queue)},
            {"vkSetDebugUtilsObjectNameEXT", untyped(name_object)},
            {"vkCreateCommandPool", untyped(create_pool)},
            {"vkAllocateCommandBuffers", untyped(allocate_commands)},
            {"vkCreateBuffer", untyped(create_buffer)},
            {"vkCmdPipelineBarrier", untyped(barrier)},
            {"vkCmdDispatch", untyped(dispatch)},
            {"vkCmdDispatchIndirect", untyped(dispatch_indirect)},
            {"vkQueueSubmit", untyped(submit)},
            {"vkQueueWaitIdle", untyped(wait_idle)},
            {"vkCreateSwapchainKHR", untyped(create_swapchain)},
            {"vkDestroySurfaceKHR", untyped(destroy_surface)},
            {"vkAcquireNextImageKHR", untyped(acquire)},
            {"vkQueuePresentKHR", untyped(present)}};
}

} // namespace faults
