// A Vulkan layer that makes a sound driver fail as real ones do. Variables in the environment choose how:
//
//   FAULT_MEMORY=MIB       allocations fail beyond this much in all
//   FAULT_BUDGET=MIB       VK_EXT_memory_budget is offered with this budget, and going over it ends the process
//   FAULT_LOSE_AT=N        the Nth submission loses its device
//   FAULT_LOSE_ON=FILE     a submission that finds this file removes it, and loses its device
//   FAULT_OPENINGS=N       the first N devices cannot be opened
//   FAULT_SWAPCHAINS=N     the first N swapchains cannot be made
//   FAULT_DISPATCHES=N     the first N dispatches silently do nothing
//   FAULT_INCOHERENT=1     cached memory is not coherent, and shows nothing until it is invalidated
//   FAULT_HIDE_ON=FILE     presenting holds the queue while this file exists, as for a hidden window
#include <vulkan/vk_layer.h>
#include <vulkan/vulkan.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <map>
#include <mutex>
#include <set>
#include <span>
#include <string_view>
#include <thread>
#include <vector>

namespace {

std::uint64_t setting(const char* name) {
    const char* const text = std::getenv(name);
    return text != nullptr ? std::strtoull(text, nullptr, 10) : 0;
}

struct Allocation {
    VkDeviceSize size = 0;
    bool incoherent = false;
    void* real = nullptr;
    std::vector<char> cache;
};

/// The loader gives a layer no place for its state but the process.
struct Layer {
    std::mutex mutex;
    PFN_vkGetInstanceProcAddr instance_function = nullptr;
    PFN_vkGetDeviceProcAddr device_function = nullptr;
    // Once an instance is made, asking for these would lead back to the top of the chain.
    PFN_vkEnumerateDeviceExtensionProperties list_extensions = nullptr;
    PFN_vkGetPhysicalDeviceMemoryProperties describe_memory = nullptr;
    std::map<void*, VkInstance> instances;
    std::map<void*, VkDevice> devices; ///< by dispatch table, which a device's queues and commands share
    std::set<void*> lost;
    std::map<VkDeviceMemory, Allocation> allocations;
    std::atomic<VkDeviceSize> used = 0;
    std::atomic<std::uint32_t> memory_types = 0; ///< the driver's own
    std::atomic<std::uint64_t> submissions = 0, openings = 0, swapchains = 0, dispatches = 0;
};

Layer& layer() {
    static Layer state;
    return state;
}

void* table_of(void* handle) {
    return *static_cast<void**>(handle);
}

VkInstance instance_of(void* handle) {
    const std::scoped_lock lock(layer().mutex);
    return layer().instances.at(table_of(handle));
}

VkDevice device_of(void* handle) {
    const std::scoped_lock lock(layer().mutex);
    return layer().devices.at(table_of(handle));
}

bool is_lost(void* handle) {
    const std::scoped_lock lock(layer().mutex);
    return layer().lost.contains(table_of(handle));
}

#define ON_DEVICE(handle, name) reinterpret_cast<PFN_##name>(layer().device_function(device_of(handle), #name))

/// Takes this layer's link off the loader's chain.
template <class Info>
auto next_link(const void* chain, VkStructureType type) {
    const auto link_at = [](const void* place) { return const_cast<Info*>(static_cast<const Info*>(place)); };
    auto* info = link_at(chain);
    while (info->sType != type || info->function != VK_LAYER_LINK_INFO) info = link_at(info->pNext);
    const auto* const link = info->u.pLayerInfo;
    info->u.pLayerInfo = link->pNext;
    return link;
}

VKAPI_ATTR VkResult create_instance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* host,
                                    VkInstance* made) {
    const auto next = next_link<VkLayerInstanceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO)
                          ->pfnNextGetInstanceProcAddr;
    const VkResult result = reinterpret_cast<PFN_vkCreateInstance>(next(nullptr, "vkCreateInstance"))(info, host, made);
    if (result != VK_SUCCESS) return result;
    const std::scoped_lock lock(layer().mutex);
    layer().instance_function = next;
    layer().list_extensions =
        reinterpret_cast<PFN_vkEnumerateDeviceExtensionProperties>(next(*made, "vkEnumerateDeviceExtensionProperties"));
    layer().describe_memory =
        reinterpret_cast<PFN_vkGetPhysicalDeviceMemoryProperties>(next(*made, "vkGetPhysicalDeviceMemoryProperties"));
    layer().instances[table_of(*made)] = *made;
    return result;
}

VKAPI_ATTR VkResult list_extensions(VkPhysicalDevice physical, const char* of_layer, std::uint32_t* count,
                                    VkExtensionProperties* list) {
    const VkResult result = layer().list_extensions(physical, of_layer, count, list);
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

VKAPI_ATTR VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo* info,
                                  const VkAllocationCallbacks* host, VkDevice* made) {
    const auto* const link =
        next_link<VkLayerDeviceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    const auto next = link->pfnNextGetDeviceProcAddr;
    if (layer().openings++ < setting("FAULT_OPENINGS")) return VK_ERROR_INITIALIZATION_FAILED;
    const VkResult result = reinterpret_cast<PFN_vkCreateDevice>(
        link->pfnNextGetInstanceProcAddr(instance_of(physical), "vkCreateDevice"))(physical, info, host, made);
    if (result != VK_SUCCESS) return result;
    const std::scoped_lock lock(layer().mutex);
    layer().device_function = next;
    layer().devices[table_of(*made)] = *made;
    layer().lost.erase(table_of(*made));
    return result;
}

VKAPI_ATTR void describe_memory(VkPhysicalDevice physical, VkPhysicalDeviceMemoryProperties* memory) {
    layer().describe_memory(physical, memory);
    layer().memory_types = memory->memoryTypeCount;
    if (setting("FAULT_INCOHERENT") == 0) return;
    for (VkMemoryType& type : std::span(memory->memoryTypes, memory->memoryTypeCount))
        type.propertyFlags &=
            ~VkMemoryPropertyFlags{VK_MEMORY_PROPERTY_HOST_CACHED_BIT | VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT};
    memory->memoryTypes[memory->memoryTypeCount++] = {
        VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT, 0};
}

VKAPI_ATTR void describe_budget(VkPhysicalDevice physical, VkPhysicalDeviceMemoryProperties2* memory) {
    describe_memory(physical, &memory->memoryProperties);
    auto* const budget = static_cast<VkPhysicalDeviceMemoryBudgetPropertiesEXT*>(memory->pNext);
    if (budget == nullptr) return;
    budget->heapBudget[0] = setting("FAULT_BUDGET") << 20U;
    budget->heapUsage[0] = layer().used;
}

VKAPI_ATTR void buffer_needs(VkDevice device, VkBuffer buffer, VkMemoryRequirements* needs) {
    ON_DEVICE(device, vkGetBufferMemoryRequirements)(device, buffer, needs);
    if (setting("FAULT_INCOHERENT") > 0) needs->memoryTypeBits |= 1U << layer().memory_types;
}

VKAPI_ATTR VkResult allocate(VkDevice device, const VkMemoryAllocateInfo* info, const VkAllocationCallbacks* host,
                             VkDeviceMemory* made) {
    const auto beyond = [&](const char* limit, std::uint64_t slack) {
        return setting(limit) > 0 && layer().used + info->allocationSize > (setting(limit) + slack) << 20U;
    };
    if (beyond("FAULT_MEMORY", 0)) return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    if (beyond("FAULT_BUDGET", 16)) std::abort();
    VkMemoryAllocateInfo real = *info;
    const bool incoherent = real.memoryTypeIndex == layer().memory_types;
    if (incoherent) real.memoryTypeIndex = 0;
    const VkResult result = ON_DEVICE(device, vkAllocateMemory)(device, &real, host, made);
    if (result != VK_SUCCESS) return result;
    const std::scoped_lock lock(layer().mutex);
    layer().allocations[*made] = {info->allocationSize, incoherent};
    layer().used += info->allocationSize;
    return result;
}

VKAPI_ATTR void free_memory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks* host) {
    {
        const std::scoped_lock lock(layer().mutex);
        layer().used -= layer().allocations[memory].size;
        layer().allocations.erase(memory);
    }
    ON_DEVICE(device, vkFreeMemory)(device, memory, host);
}

VKAPI_ATTR VkResult map(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size,
                        VkMemoryMapFlags flags, void** mapped) {
    const VkResult result = ON_DEVICE(device, vkMapMemory)(device, memory, offset, size, flags, mapped);
    const std::scoped_lock lock(layer().mutex);
    Allocation& allocation = layer().allocations[memory];
    if (!allocation.incoherent) return result;
    static_cast<void>(std::fputs("faults: mapped cached memory\n", stderr));
    allocation.real = *mapped;
    allocation.cache.resize(allocation.size);
    *mapped = allocation.cache.data();
    return result;
}

VKAPI_ATTR VkResult invalidate(VkDevice /*device*/, std::uint32_t count, const VkMappedMemoryRange* ranges) {
    const std::scoped_lock lock(layer().mutex);
    for (const VkMappedMemoryRange& range : std::span(ranges, count))
        if (Allocation& allocation = layer().allocations[range.memory]; allocation.incoherent)
            std::memcpy(allocation.cache.data(), allocation.real, allocation.size);
    return VK_SUCCESS;
}

VKAPI_ATTR VkResult submit(VkQueue queue, std::uint32_t count, const VkSubmitInfo* work, VkFence fence) {
    const char* const trigger = std::getenv("FAULT_LOSE_ON");
    if (++layer().submissions == setting("FAULT_LOSE_AT") || (trigger != nullptr && std::remove(trigger) == 0)) {
        const std::scoped_lock lock(layer().mutex);
        layer().lost.insert(table_of(queue));
    }
    return is_lost(queue) ? VK_ERROR_DEVICE_LOST : ON_DEVICE(queue, vkQueueSubmit)(queue, count, work, fence);
}

VKAPI_ATTR void dispatch(VkCommandBuffer commands, std::uint32_t x, std::uint32_t y, std::uint32_t z) {
    if (layer().dispatches++ >= setting("FAULT_DISPATCHES")) ON_DEVICE(commands, vkCmdDispatch)(commands, x, y, z);
}

VKAPI_ATTR VkResult create_swapchain(VkDevice device, const VkSwapchainCreateInfoKHR* info,
                                     const VkAllocationCallbacks* host, VkSwapchainKHR* made) {
    if (layer().swapchains++ < setting("FAULT_SWAPCHAINS")) return VK_ERROR_INITIALIZATION_FAILED;
    return ON_DEVICE(device, vkCreateSwapchainKHR)(device, info, host, made);
}

VKAPI_ATTR VkResult present(VkQueue queue, const VkPresentInfoKHR* info) {
    for (const char* const sign = std::getenv("FAULT_HIDE_ON"); sign != nullptr && std::filesystem::exists(sign);)
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    return ON_DEVICE(queue, vkQueuePresentKHR)(queue, info);
}

VKAPI_ATTR PFN_vkVoidFunction device_function(VkDevice device, const char* name);

PFN_vkVoidFunction own_function(std::string_view name) {
    const auto any = [](auto* function) { return reinterpret_cast<PFN_vkVoidFunction>(function); };
    const std::map<std::string_view, PFN_vkVoidFunction> functions{
        {"vkGetDeviceProcAddr", any(device_function)},
        {"vkCreateInstance", any(create_instance)},
        {"vkEnumerateDeviceExtensionProperties", any(list_extensions)},
        {"vkCreateDevice", any(create_device)},
        {"vkGetPhysicalDeviceMemoryProperties", any(describe_memory)},
        {"vkGetPhysicalDeviceMemoryProperties2", any(describe_budget)},
        {"vkGetBufferMemoryRequirements", any(buffer_needs)},
        {"vkAllocateMemory", any(allocate)},
        {"vkFreeMemory", any(free_memory)},
        {"vkMapMemory", any(map)},
        {"vkInvalidateMappedMemoryRanges", any(invalidate)},
        {"vkQueueSubmit", any(submit)},
        {"vkCmdDispatch", any(dispatch)},
        {"vkCreateSwapchainKHR", any(create_swapchain)},
        {"vkQueuePresentKHR", any(present)}};
    const auto found = functions.find(name);
    return found != functions.end() ? found->second : nullptr;
}

VKAPI_ATTR PFN_vkVoidFunction device_function(VkDevice device, const char* name) {
    const PFN_vkVoidFunction own = own_function(name);
    return own != nullptr ? own : layer().device_function(device, name);
}

VKAPI_ATTR PFN_vkVoidFunction instance_function(VkInstance instance, const char* name) {
    if (std::string_view(name) == "vkGetInstanceProcAddr")
        return reinterpret_cast<PFN_vkVoidFunction>(instance_function);
    const PFN_vkVoidFunction own = own_function(name);
    return own != nullptr || instance == VK_NULL_HANDLE ? own : layer().instance_function(instance, name);
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming): the loader's names
extern "C" __attribute__((visibility("default"))) VKAPI_ATTR VkResult
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface* pVersionStruct) {
    pVersionStruct->loaderLayerInterfaceVersion = 2;
    pVersionStruct->pfnGetInstanceProcAddr = instance_function;
    pVersionStruct->pfnGetDeviceProcAddr = device_function;
    pVersionStruct->pfnGetPhysicalDeviceProcAddr = nullptr;
    return VK_SUCCESS;
}
// NOLINTEND(readability-identifier-naming)
