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
    family_ = instance_.find_queue_family(physical_).value_or(0);
    const vk::PhysicalDeviceFeatures available_features = physical_.getFeatures();
    float64_ = options().float64 && available_features.shaderFloat64 != 0;
    large_points_ = available_features.largePoints != 0;

    const auto available_extensions = physical_.enumerateDeviceExtensionProperties();
    const bool has_budget = has_extension(available_extensions, VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);
    // Vulkan requires this extension to be enabled on every device that has it, such as MoltenVK's.
    constexpr const char* portability_subset = "VK_KHR_portability_subset";
    std::vector<const char*> extensions;
    if (instance_.presents()) extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    if (has_extension(available_extensions, portability_subset)) extensions.push_back(portability_subset);
    if (has_budget) extensions.push_back(VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);

    const float priority = 1;
    const vk::DeviceQueueCreateInfo queue{.queueFamilyIndex = family_, .queueCount = 1, .pQueuePriorities = &priority};
    const vk::PhysicalDeviceFeatures features{.largePoints = large_points_ ? VK_TRUE : VK_FALSE,
                                              .shaderFloat64 = float64_ ? VK_TRUE : VK_FALSE};
    device_ = physical_.createDevice({.queueCreateInfoCount = 1,
                                      .pQueueCreateInfos = &queue,
                                      .enabledExtensionCount = static_cast<std::uint32_t>(extensions.size()),
                                      .ppEnabledExtensionNames = extensions.data(),
                                      .pEnabledFeatures = &features});
    queue_ = device_.getQueue(family_, 0);

    const std::string cached = load_cached(pipeline_cache_name()).value_or("");
    loaded_cache_bytes_ = cached.size();
    pipeline_cache_ = device_.createPipelineCache({.initialDataSize = cached.size(), .pInitialData = cached.data()});
    allocator_ = std::make_unique<Allocator>(physical_, device_, has_budget);
    shares_memory_ = is_cpu() && !options().always_stage && allocator_->supports(Memory::shared);
}

Device::~Device() {
    wait();
    if (lost_) return;
    // The C functions are used here because they do not throw.
    std::size_t size = 0;
    if (vkGetPipelineCacheData(*device_, *pipeline_cache_, &size, nullptr) != VK_SUCCESS) return;
    // An unchanged size is taken to mean that no pipeline was added.
    if (size == loaded_cache_bytes_) return;
    std::string data(size, '\0');
    if (vkGetPipelineCacheData(*device_, *pipeline_cache_, &size, data.data()) != VK_SUCCESS) return;
    store_cached(pipeline_cache_name(), data);
}

std::string Device::pipeline_cache_name() const {
    return "pipelines-" + fingerprint();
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
    // A CPU device has no watchdog.
    constexpr double unlimited = 1e9;
    if (is_cpu()) return unlimited;
    // The costs are upper estimates, and even a weak discrete GPU is several times faster than the one they describe.
    constexpr double discrete_limit = 1;
    constexpr double integrated_limit = 0.25;
    return properties_.deviceType == vk::PhysicalDeviceType::eDiscreteGpu ? discrete_limit : integrated_limit;
}

} // namespace epi
