#include "gpu/device.hpp"
#include "base/cache.hpp"
#include "base/error.hpp"

#include <algorithm>
#include <bit>
#include <optional>

namespace epi {
namespace {

using Property = vk::MemoryPropertyFlagBits;
constexpr std::size_t largest_recycled = std::size_t{1} << 21;
constexpr std::size_t most_spares = 32;
constexpr auto mappable = Property::eHostVisible | Property::eHostCoherent;

std::optional<std::uint32_t> find_type(const vk::raii::PhysicalDevice& device, std::uint32_t allowed,
                                       vk::MemoryPropertyFlags flags) {
    const auto memory = device.getMemoryProperties();
    for (std::uint32_t type = 0; type < memory.memoryTypeCount; ++type)
        if ((allowed >> type & 1U) != 0 && (memory.memoryTypes.at(type).propertyFlags & flags) == flags) return type;
    return std::nullopt;
}

} // namespace

Device::Device(const DeviceOptions& options, const Presentation& presentation)
    : instance_(options, presentation), physical_(std::move(instance_.devices().at(instance_.choose()))),
      properties_(physical_.getProperties()), family_(instance_.family_of(physical_).value_or(0)),
      float64_(options.float64 && physical_.getFeatures().shaderFloat64 != 0) {
    shares_memory_ = is_cpu() && !options.always_stage && find_type(physical_, ~0U, mappable | Property::eDeviceLocal);

    std::vector<const char*> extensions;
    if (instance_.presents()) extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    if (const char* subset = "VK_KHR_portability_subset";
        has_extension(physical_.enumerateDeviceExtensionProperties(), subset))
        extensions.push_back(subset);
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
}

Device::~Device() {
    wait();
    std::size_t size = 0;
    if (vkGetPipelineCacheData(*device_, *pipeline_cache_, &size, nullptr) != VK_SUCCESS || size == cached_bytes_)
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

vk::raii::DeviceMemory Device::allocate(const vk::MemoryRequirements& needs, Memory memory) const {
    vk::MemoryPropertyFlags best = mappable;
    if (memory == Memory::device) best = Property::eDeviceLocal;
    if (memory == Memory::shared) best |= Property::eDeviceLocal;
    if (memory == Memory::download) best |= Property::eHostCached;
    auto type = find_type(physical_, needs.memoryTypeBits, best);
    if (!type) type = find_type(physical_, needs.memoryTypeBits, best & mappable);
    if (!type) throw Error("{} has no suitable kind of memory; try another --device", name());
    return device_.allocateMemory({.allocationSize = needs.size, .memoryTypeIndex = *type});
}

std::unique_ptr<Buffer> Device::make_buffer(std::size_t bytes, Memory memory) const {
    using enum vk::BufferUsageFlagBits;
    auto buffer = std::make_unique<Buffer>();
    buffer->size = bytes;
    buffer->kind = memory;
    buffer->handle = device_.createBuffer(
        {.size = bytes, .usage = eStorageBuffer | eIndexBuffer | eIndirectBuffer | eTransferSrc | eTransferDst});
    buffer->memory = allocate(buffer->handle.getMemoryRequirements(), memory);
    buffer->handle.bindMemory(*buffer->memory, 0);
    if (memory != Memory::device) buffer->mapped = buffer->memory.mapMemory(0, VK_WHOLE_SIZE);
    return buffer;
}

BufferPtr Device::buffer(std::size_t bytes, Memory memory) {
    if (bytes <= largest_recycled) bytes = std::bit_ceil(std::max<std::size_t>(bytes, 256));
    std::unique_ptr<Buffer> buffer;
    {
        const std::scoped_lock lock(spare_mutex_);
        const auto fit = std::ranges::find_if(
            spare_, [&](const auto& spare) { return spare->size == bytes && spare->kind == memory; });
        if (fit != spare_.end()) {
            buffer = std::move(*fit);
            spare_.erase(fit);
        }
    }
    if (!buffer) buffer = make_buffer(bytes, memory);
    allocated_ += bytes;
    return {buffer.release(), [this](Buffer* used) { recycle(std::unique_ptr<Buffer>(used)); }};
}

void Device::recycle(std::unique_ptr<Buffer> buffer) {
    allocated_ -= buffer->size;
    if (buffer->size > largest_recycled) return;
    const std::scoped_lock lock(spare_mutex_);
    if (spare_.size() == most_spares) spare_.erase(spare_.begin());
    spare_.push_back(std::move(buffer));
}

} // namespace epi
