#include "gpu/device.hpp"
#include "base/error.hpp"
#include "system/cache.hpp"

#include <fmt/ranges.h>

#include <vector>

namespace epi {

Device::Device(const DeviceOptions& options, const Presentation& presentation) : instance_(options, presentation) {
    const std::vector<std::size_t> candidates = instance_.candidates();
    for (const std::size_t index : candidates) {
        try {
            open(index);
            return;
        } catch (const vk::SystemError& failure) {
            if (index == candidates.back()) throw;
            options.warn(fmt::format("{} cannot be opened ({}), so the next device is tried", name(), failure.what()));
        }
    }
}

void Device::open(std::size_t index) {
    index_ = index;
    physical_ = std::move(instance_.devices().at(index));
    properties_ = physical_.getProperties();
    family_ = instance_.family_of(physical_).value_or(0);
    float64_ = options().float64 && physical_.getFeatures().shaderFloat64 != 0;

    std::vector<const char*> extensions;
    if (instance_.presents()) extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    const auto offered = physical_.enumerateDeviceExtensionProperties();
    for (const char* wanted : {"VK_KHR_portability_subset", VK_EXT_MEMORY_BUDGET_EXTENSION_NAME})
        if (has_extension(offered, wanted)) extensions.push_back(wanted);
    const float priority = 1;
    const vk::DeviceQueueCreateInfo queue{.queueFamilyIndex = family_, .queueCount = 1, .pQueuePriorities = &priority};
    large_points_ = physical_.getFeatures().largePoints != 0;
    const vk::PhysicalDeviceFeatures features{.largePoints = large_points_ ? VK_TRUE : VK_FALSE,
                                              .shaderFloat64 = float64_ ? VK_TRUE : VK_FALSE};
    device_ = physical_.createDevice({.queueCreateInfoCount = 1,
                                      .pQueueCreateInfos = &queue,
                                      .enabledExtensionCount = static_cast<std::uint32_t>(extensions.size()),
                                      .ppEnabledExtensionNames = extensions.data(),
                                      .pEnabledFeatures = &features});
    queue_ = device_.getQueue(family_, 0);

    const std::string cached = load_cached("pipelines-" + fingerprint()).value_or("");
    cached_bytes_ = cached.size();
    pipeline_cache_ = device_.createPipelineCache({.initialDataSize = cached.size(), .pInitialData = cached.data()});
    allocator_ =
        std::make_unique<Allocator>(physical_, device_, has_extension(offered, VK_EXT_MEMORY_BUDGET_EXTENSION_NAME));
    shares_memory_ = is_cpu() && !options().always_stage && allocator_->offers(Memory::shared);
}

Device::~Device() {
    wait();
    std::size_t size = 0;
    if (lost_ || vkGetPipelineCacheData(*device_, *pipeline_cache_, &size, nullptr) != VK_SUCCESS ||
        size == cached_bytes_)
        return;
    std::string data(size, '\0');
    if (vkGetPipelineCacheData(*device_, *pipeline_cache_, &size, data.data()) == VK_SUCCESS)
        store_cached("pipelines-" + fingerprint(), data);
}

std::string Device::fingerprint() const {
    return fmt::format("{:x}-{:x}-{:x}-{:02x}", properties_.vendorID, properties_.deviceID, properties_.driverVersion,
                       fmt::join(properties_.pipelineCacheUUID, ""));
}

void Device::wait() noexcept {
    with_queue([](const vk::raii::Queue& queue) { return vkQueueWaitIdle(*queue); });
}

double Device::submission_seconds() const {
    if (options().submission_seconds > 0) return options().submission_seconds;
    // A CPU has no watchdog. Work is bounded from above, and the weakest card is several times a weak integrated GPU.
    if (is_cpu()) return 1e9;
    return properties_.deviceType == vk::PhysicalDeviceType::eDiscreteGpu ? 1 : 0.25;
}

} // namespace epi
