// A Vulkan layer that makes a sound driver fail, or differ, as real ones do. Variables in the environment choose how:
//
//   FAULT_MEMORY=MIB        allocations fail beyond this much in all
//   FAULT_BUDGET=MIB        VK_EXT_memory_budget is offered with this budget, and going over it ends the process
//   FAULT_LOCAL_HEAP=MIB    the device-local heap has this size, and there is a second heap that is not local
//   FAULT_INCOHERENT=1      cached memory is not coherent, and shows nothing until it is invalidated
//   FAULT_LOSE_AT=N         the Nth submission loses its device
//   FAULT_LOSE_ON=FILE      a submission that finds this file removes it, and loses its device
//   FAULT_ACQUIRE_ON=FILE   acquiring an image removes this file, and loses the surface
//   FAULT_PRESENT_ON=FILE   presenting removes this file, and loses the surface
//   FAULT_HIDE_ON=FILE      presenting holds the queue while this file exists, as for a hidden window
//   FAULT_OPENINGS=N        the first N devices cannot be opened
//   FAULT_SWAPCHAINS=N      the first N swapchains cannot be made
//   FAULT_DISPATCHES=N      the first N dispatches silently do nothing
//   FAULT_QUEUES=KIND       there is "one" queue, or a second that "draws", or a second family that only "computes";
//                           each device that is opened is reported
//   FAULT_GPU=KIND          the device is an "integrated" or a "discrete" GPU
//
// This file joins the loader's chain and opens devices. The faults of memory and of queues have their own files.
#include "layer.hpp"

#include <vulkan/vk_layer.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <mutex>

namespace faults {
namespace {

/// The loader gives a layer no place for its state but the process.
struct Chain {
    std::mutex mutex;
    PFN_vkGetInstanceProcAddr instance_function = nullptr;
    PFN_vkGetDeviceProcAddr device_function = nullptr;
    Functions instance_functions; ///< Once an instance is made, asking for these would lead back to the chain's top.
    std::map<void*, VkInstance> instances; ///< They are listed by dispatch table, as the devices are.
    std::map<void*, VkDevice> devices;
    std::atomic<std::uint64_t> openings = 0;
};

Chain& chain() {
    static Chain state;
    return state;
}

VkInstance instance_of(void* handle) {
    const std::scoped_lock lock(chain().mutex);
    return chain().instances.at(table_of(handle));
}

VkDevice device_of(void* handle) {
    const std::scoped_lock lock(chain().mutex);
    return chain().devices.at(table_of(handle));
}

/// Takes this layer's link off the loader's chain.
template <class Info>
auto next_link(const void* first, VkStructureType type) {
    const auto link_at = [](const void* place) { return const_cast<Info*>(static_cast<const Info*>(place)); };
    auto* info = link_at(first);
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
    const std::scoped_lock lock(chain().mutex);
    chain().instance_function = next;
    for (const char* name :
         {"vkEnumerateDeviceExtensionProperties", "vkGetPhysicalDeviceMemoryProperties",
          "vkGetPhysicalDeviceProperties", "vkGetPhysicalDeviceQueueFamilyProperties", "vkDestroySurfaceKHR"}) {
        // An instance without a window lacks the last one.
        if (const PFN_vkVoidFunction function = next(*made, name)) chain().instance_functions[name] = function;
    }
    chain().instances[table_of(*made)] = *made;
    return result;
}

VKAPI_ATTR void describe_device(VkPhysicalDevice physical, VkPhysicalDeviceProperties* properties) {
    ON_INSTANCE(vkGetPhysicalDeviceProperties)(physical, properties);
    if (text_setting("FAULT_GPU") == "integrated") properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
    if (text_setting("FAULT_GPU") == "discrete") properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
}

VKAPI_ATTR VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo* info,
                                  const VkAllocationCallbacks* host, VkDevice* made) {
    const auto* const link =
        next_link<VkLayerDeviceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    const auto next = link->pfnNextGetDeviceProcAddr;
    if (chain().openings++ < setting("FAULT_OPENINGS")) return VK_ERROR_INITIALIZATION_FAILED;

    // The driver gives only the first queue. A second one is the layer's own.
    VkDeviceQueueCreateInfo first_queue = *info->pQueueCreateInfos;
    first_queue.queueCount = 1;
    VkDeviceCreateInfo real = *info;
    if (!text_setting("FAULT_QUEUES").empty()) {
        report("opened a device");
        real.queueCreateInfoCount = 1;
        real.pQueueCreateInfos = &first_queue;
    }
    const VkResult result = reinterpret_cast<PFN_vkCreateDevice>(
        link->pfnNextGetInstanceProcAddr(instance_of(physical), "vkCreateDevice"))(physical, &real, host, made);
    if (result != VK_SUCCESS) return result;
    note_new_device(*made);
    const std::scoped_lock lock(chain().mutex);
    chain().device_function = next;
    chain().devices[table_of(*made)] = *made;
    return result;
}

VKAPI_ATTR PFN_vkVoidFunction device_function(VkDevice device, const char* name);

PFN_vkVoidFunction own_function(std::string_view name) {
    static const Functions functions = [] {
        Functions all{{"vkGetDeviceProcAddr", untyped(device_function)},
                      {"vkCreateInstance", untyped(create_instance)},
                      {"vkGetPhysicalDeviceProperties", untyped(describe_device)},
                      {"vkCreateDevice", untyped(create_device)}};
        all.merge(memory_functions());
        all.merge(queue_functions());
        return all;
    }();
    const auto found = functions.find(name);
    return found != functions.end() ? found->second : nullptr;
}

VKAPI_ATTR PFN_vkVoidFunction device_function(VkDevice device, const char* name) {
    const PFN_vkVoidFunction own = own_function(name);
    return own != nullptr ? own : chain().device_function(device, name);
}

VKAPI_ATTR PFN_vkVoidFunction instance_function(VkInstance instance, const char* name) {
    if (std::string_view(name) == "vkGetInstanceProcAddr") return untyped(instance_function);
    const PFN_vkVoidFunction own = own_function(name);
    return own != nullptr || instance == VK_NULL_HANDLE ? own : chain().instance_function(instance, name);
}

} // namespace

std::uint64_t setting(const char* name) {
    const char* const text = std::getenv(name);
    return text != nullptr ? std::strtoull(text, nullptr, 10) : 0;
}

std::string_view text_setting(const char* name) {
    const char* const text = std::getenv(name);
    return text != nullptr ? text : "";
}

bool triggered(const char* name) {
    const char* const file = std::getenv(name);
    return file != nullptr && std::remove(file) == 0;
}

void report(const char* message) {
    static_cast<void>(std::fprintf(stderr, "faults: %s\n", message));
}

void require(bool kept, const char* rule) {
    if (kept) return;
    report(rule);
    std::abort();
}

PFN_vkVoidFunction next_device_function(void* handle, const char* name) {
    return chain().device_function(device_of(handle), name);
}

PFN_vkVoidFunction next_instance_function(std::string_view name) {
    const std::scoped_lock lock(chain().mutex);
    return chain().instance_functions.at(name);
}

} // namespace faults

// NOLINTBEGIN(readability-identifier-naming): the loader's names
extern "C" __attribute__((visibility("default"))) VKAPI_ATTR VkResult
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface* pVersionStruct) {
    pVersionStruct->loaderLayerInterfaceVersion = 2;
    pVersionStruct->pfnGetInstanceProcAddr = faults::instance_function;
    pVersionStruct->pfnGetDeviceProcAddr = faults::device_function;
    pVersionStruct->pfnGetPhysicalDeviceProcAddr = nullptr;
    return VK_SUCCESS;
}
// NOLINTEND(readability-identifier-naming)
