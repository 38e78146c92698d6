// The faults of memory: limits, a budget, a small local heap, and a cache that is not coherent. The last two each add
// one memory type, which is really the driver's first.
#include "layer.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <span>
#include <vector>

namespace faults {
namespace {

struct Allocation {
    VkDeviceSize size = 0;
    bool has_added_type = false;
    std::span<char> real;
    std::vector<char> cache; ///< It is empty unless the memory is mapped and not coherent.
};

struct Allocations {
    std::mutex mutex;
    std::map<VkDeviceMemory, Allocation> live;
    std::atomic<VkDeviceSize> used = 0;
    std::atomic<VkDeviceSize> used_in_added_type = 0;
    std::atomic<std::uint32_t> added_type = 0; ///< Its index is the number of the driver's own types.
};

Allocations& allocations() {
    static Allocations state;
    return state;
}

VkDeviceSize bytes_setting(const char* name) {
    return setting(name) << 20U;
}

VKAPI_ATTR VkResult list_extensions(VkPhysicalDevice physical, const char* of_layer, std::uint32_t* count,
                                    VkExtensionProperties* list) {
    const VkResult result = ON_INSTANCE(vkEnumerateDeviceExtensionProperties)(physical, of_layer, count, list);
    if (list == nullptr) return result;
    // The budget takes the place of an extension that nothing here uses, so that the count stays right.
    const std::string_view replaced =
        setting("FAULT_BUDGET") > 0 ? VK_KHR_MAINTENANCE_1_EXTENSION_NAME : VK_EXT_MEMORY_BUDGET_EXTENSION_NAME;
    for (VkExtensionProperties& one : std::span(list, *count))
        if (one.extensionName == replaced)
            one = setting("FAULT_BUDGET") > 0 ? VkExtensionProperties{VK_EXT_MEMORY_BUDGET_EXTENSION_NAME, 1}
                                              : VkExtensionProperties{VK_KHR_MAINTENANCE_1_EXTENSION_NAME, 1};
    return result;
}

VKAPI_ATTR void describe_memory(VkPhysicalDevice physical, VkPhysicalDeviceMemoryProperties* memory) {
    constexpr VkMemoryPropertyFlags cached = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    ON_INSTANCE(vkGetPhysicalDeviceMemoryProperties)(physical, memory);
    allocations().added_type = memory->memoryTypeCount;
    if (setting("FAULT_INCOHERENT") > 0) {
        for (VkMemoryType& type : std::span(memory->memoryTypes, memory->memoryTypeCount))
            type.propertyFlags &=
                ~VkMemoryPropertyFlags{VK_MEMORY_PROPERTY_HOST_CACHED_BIT | VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT};
        memory->memoryTypes[memory->memoryTypeCount++] = {cached, 0};
    } else if (setting("FAULT_LOCAL_HEAP") > 0) {
        const std::uint32_t heap = memory->memoryHeapCount++;
        memory->memoryHeaps[heap] = {memory->memoryHeaps[0].size, 0};
        memory->memoryHeaps[0].size = bytes_setting("FAULT_LOCAL_HEAP");
        memory->memoryTypes[memory->memoryTypeCount++] = {cached | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT, heap};
    }
}

VKAPI_ATTR void describe_budget(VkPhysicalDevice physical, VkPhysicalDeviceMemoryProperties2* memory) {
    describe_memory(physical, &memory->memoryProperties);
    auto* const budget = static_cast<VkPhysicalDeviceMemoryBudgetPropertiesEXT*>(memory->pNext);
    if (budget == nullptr) return;
    budget->heapBudget[0] = bytes_setting("FAULT_BUDGET");
    budget->heapUsage[0] = allocations().used;
}

VKAPI_ATTR void buffer_needs(VkDevice device, VkBuffer buffer, VkMemoryRequirements* needs) {
    ON_DEVICE(device, vkGetBufferMemoryRequirements)(device, buffer, needs);
    if (setting("FAULT_INCOHERENT") + setting("FAULT_LOCAL_HEAP") > 0)
        needs->memoryTypeBits |= 1U << allocations().added_type;
}

VKAPI_ATTR void image_needs(VkDevice device, VkImage image, VkMemoryRequirements* needs) {
    ON_DEVICE(device, vkGetImageMemoryRequirements)(device, image, needs);
    if (setting("FAULT_LOCAL_HEAP") > 0) needs->memoryTypeBits |= 1U << allocations().added_type;
}

VKAPI_ATTR VkResult allocate(VkDevice device, const VkMemoryAllocateInfo* info, const VkAllocationCallbacks* host,
                             VkDeviceMemory* made) {
    constexpr VkDeviceSize budget_slack = VkDeviceSize{16} << 20U;
    Allocations& all = allocations();
    const auto beyond = [&](const char* limit, VkDeviceSize slack) {
        return setting(limit) > 0 && all.used + info->allocationSize > bytes_setting(limit) + slack;
    };
    const bool has_added_type = info->memoryTypeIndex == all.added_type;
    if (beyond("FAULT_MEMORY", 0)) return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    if (!has_added_type && beyond("FAULT_LOCAL_HEAP", all.used_in_added_type)) return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    require(!beyond("FAULT_BUDGET", budget_slack), "the budget must be kept");
    if (has_added_type && setting("FAULT_LOCAL_HEAP") > 0) report("used the second heap");

    VkMemoryAllocateInfo real = *info;
    if (has_added_type) real.memoryTypeIndex = 0;
    const VkResult result = ON_DEVICE(device, vkAllocateMemory)(device, &real, host, made);
    if (result != VK_SUCCESS) return result;
    const std::scoped_lock lock(all.mutex);
    all.live[*made] = {.size = info->allocationSize, .has_added_type = has_added_type};
    all.used += info->allocationSize;
    if (has_added_type) all.used_in_added_type += info->allocationSize;
    return result;
}

VKAPI_ATTR void free_memory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks* host) {
    {
        Allocations& all = allocations();
        const std::scoped_lock lock(all.mutex);
        const Allocation& freed = all.live[memory];
        all.used -= freed.size;
        if (freed.has_added_type) all.used_in_added_type -= freed.size;
        all.live.erase(memory);
    }
    ON_DEVICE(device, vkFreeMemory)(device, memory, host);
}

VKAPI_ATTR VkResult map(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size,
                        VkMemoryMapFlags flags, void** mapped) {
    const VkResult result = ON_DEVICE(device, vkMapMemory)(device, memory, offset, size, flags, mapped);
    const std::scoped_lock lock(allocations().mutex);
    Allocation& allocation = allocations().live[memory];
    if (!allocation.has_added_type || setting("FAULT_INCOHERENT") == 0) return result;
    report("mapped cached memory");
    allocation.real = {static_cast<char*>(*mapped), allocation.size};
    allocation.cache.resize(allocation.size);
    *mapped = allocation.cache.data();
    return result;
}

VKAPI_ATTR VkResult invalidate(VkDevice /*device*/, std::uint32_t count, const VkMappedMemoryRange* ranges) {
    const std::scoped_lock lock(allocations().mutex);
    for (const VkMappedMemoryRange& range : std::span(ranges, count)) {
        Allocation& allocation = allocations().live[range.memory];
        if (allocation.cache.empty()) continue;
        const VkDeviceSize bytes = std::min(range.size, allocation.size - range.offset);
        std::ranges::copy(allocation.real.subspan(range.offset, bytes), &allocation.cache[range.offset]);
    }
    return VK_SUCCESS;
}

} // namespace

Functions memory_functions() {
    return {{"vkEnumerateDeviceExtensionProperties", untyped(list_extensions)},
            {"vkGetPhysicalDeviceMemoryProperties", untyped(describe_memory)},
            {"vkGetPhysicalDeviceMemoryProperties2", untyped(describe_budget)},
            {"vkGetBufferMemoryRequirements", untyped(buffer_needs)},
            {"vkGetImageMemoryRequirements", untyped(image_needs)},
            {"vkAllocateMemory", untyped(allocate)},
            {"vkFreeMemory", untyped(free_memory)},
            {"vkMapMemory", untyped(map)},
            {"vkInvalidateMappedMemoryRanges", untyped(invalidate)}};
}

} // namespace faults
