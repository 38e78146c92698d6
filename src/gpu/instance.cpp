#include "gpu/instance.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "system/environment.hpp"
#include "system/wording.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <span>

namespace epi {
namespace {

constexpr const char* validation_layer = "VK_LAYER_KHRONOS_validation";

Error no_driver() {
    return Error("no Vulkan 1.2 driver was found; {}", how_to_get(Need::driver));
}

/// On Windows the loader itself comes with the driver.
vk::raii::Context open_loader() try { return {}; } catch (const std::runtime_error&) {
    throw no_driver();
}

/// Under Wine the layer runs on the other side, where only the environment can ask for it.
bool validation_is_imposed(const vk::raii::Context& context) {
    return environment("VK_INSTANCE_LAYERS").value_or("").find(validation_layer) != npos &&
           std::ranges::none_of(context.enumerateInstanceLayerProperties(), [](const vk::LayerProperties& layer) {
               return std::string_view(layer.layerName.data()) == validation_layer;
           });
}

/// A template, because Vulkan-Hpp's releases differ on the types of the callback's parameters.
template <class Severity, class Type, class Data>
VKAPI_ATTR VkBool32 VKAPI_CALL relay(Severity /*severity*/, Type /*type*/, const Data* data, void* options) {
    static_cast<const DeviceOptions*>(options)->on_validation(data->pMessage);
    return VK_FALSE;
}

int preference(vk::PhysicalDeviceType type) {
    using enum vk::PhysicalDeviceType;
    constexpr std::array order{eCpu, eOther, eVirtualGpu, eIntegratedGpu, eDiscreteGpu};
    return static_cast<int>(std::ranges::find(order, type) - order.begin());
}

} // namespace

bool has_extension(const std::vector<vk::ExtensionProperties>& extensions, std::string_view name) {
    return std::ranges::any_of(extensions, [name](const auto& one) { return name == one.extensionName.data(); });
}

std::uint64_t memory_of(const vk::raii::PhysicalDevice& device) {
    const auto memory = device.getMemoryProperties();
    std::uint64_t largest = 0;
    for (const vk::MemoryHeap& heap : std::span(memory.memoryHeaps.data(), memory.memoryHeapCount))
        if (heap.flags & vk::MemoryHeapFlagBits::eDeviceLocal) largest = std::max(largest, heap.size);
    return largest;
}

std::string driver_of(const vk::raii::PhysicalDevice& device) {
    if (device.getProperties().apiVersion < VK_API_VERSION_1_2) return "too old";
    const auto all = device.getProperties2<vk::PhysicalDeviceProperties2, vk::PhysicalDeviceDriverProperties>();
    const auto& driver = all.get<vk::PhysicalDeviceDriverProperties>();
    return std::string(trim(fmt::format("{} {}", driver.driverName.data(), driver.driverInfo.data())));
}

Instance::Instance(DeviceOptions options, Presentation presentation)
    : options_(std::move(options)), presentation_(std::move(presentation)), context_(open_loader()) {
    const vk::ApplicationInfo application{.pApplicationName = "epicycles", .apiVersion = VK_API_VERSION_1_2};
    vk::InstanceCreateInfo info{.pApplicationInfo = &application};
    std::vector<const char*> extensions = presentation_.extensions;
    // Spelled out, since headers before 1.3.208 lack both names.
    if (const char* portability = "VK_KHR_portability_enumeration";
        has_extension(context_.enumerateInstanceExtensionProperties(), portability)) {
        extensions.push_back(portability);
        info.flags = vk::InstanceCreateFlags(1);
    }
    const auto synchronization = vk::ValidationFeatureEnableEXT::eSynchronizationValidation;
    const vk::ValidationFeaturesEXT checks{.enabledValidationFeatureCount = 1,
                                           .pEnabledValidationFeatures = &synchronization};
    if (options_.on_validation) extensions.push_back(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    if (options_.on_validation && !validation_is_imposed(context_)) {
        extensions.push_back(VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME);
        info.pNext = &checks;
        info.enabledLayerCount = 1;
        info.ppEnabledLayerNames = &validation_layer;
    }
    info.enabledExtensionCount = static_cast<std::uint32_t>(extensions.size());
    info.ppEnabledExtensionNames = extensions.data();
    try {
        instance_ = context_.createInstance(info);
    } catch (const vk::LayerNotPresentError&) {
        throw Error("the Vulkan validation layers are missing; install vulkan-validationlayers");
    } catch (const vk::SystemError&) {
        throw no_driver();
    }
    if (!options_.on_validation) return;
    using Severity = vk::DebugUtilsMessageSeverityFlagBitsEXT;
    using Type = vk::DebugUtilsMessageTypeFlagBitsEXT;
    messenger_ = instance_.createDebugUtilsMessengerEXT({.messageSeverity = Severity::eWarning | Severity::eError,
                                                         .messageType = Type::eValidation | Type::ePerformance,
                                                         .pfnUserCallback = relay,
                                                         .pUserData = &options_});
}

std::vector<vk::raii::PhysicalDevice> Instance::devices() const {
    try {
        return instance_.enumeratePhysicalDevices();
    } catch (const vk::InitializationFailedError&) {
        throw no_driver();
    }
}

std::optional<std::uint32_t> Instance::family_of(const vk::raii::PhysicalDevice& device) const {
    if (device.getProperties().apiVersion < VK_API_VERSION_1_2) return std::nullopt;
    const auto needed = vk::QueueFlagBits::eGraphics | vk::QueueFlagBits::eCompute;
    const auto families = device.getQueueFamilyProperties();
    for (std::uint32_t family = 0; family < families.size(); ++family)
        if ((families[family].queueFlags & needed) == needed &&
            (!presents() || presentation_.supported(*instance_, *device, family)))
            return family;
    return std::nullopt;
}

std::vector<std::size_t> Instance::candidates() const {
    const auto all = devices();
    const std::string wanted = lower(options_.choice);
    const bool by_index = !wanted.empty() && wanted.size() < 3 && std::ranges::all_of(wanted, is_digit);
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < all.size(); ++index) {
        const std::string name = lower(all[index].getProperties().deviceName.data());
        const bool named =
            name.find(wanted) != std::string::npos || (wanted == "lavapipe" && name.starts_with("llvmpipe"));
        if ((by_index ? wanted == std::to_string(index) : named) && family_of(all[index]) &&
            std::ranges::count(options_.passed_over, index) == 0)
            found.push_back(index);
    }
    std::ranges::stable_sort(found, std::greater(),
                             [&](std::size_t index) { return preference(all[index].getProperties().deviceType); });
    if (!found.empty()) return found;
    if (wanted.empty() || all.empty()) throw no_driver();
    throw UsageError("--device: no usable device matches '{}'; 'epicycles devices' lists them",
                     excerpt(options_.choice));
}

std::vector<DeviceSummary> list_devices(const DeviceOptions& options) {
    const Instance instance(options, {});
    const std::size_t chosen = instance.candidates().front();
    std::vector<DeviceSummary> summaries;
    for (const auto& device : instance.devices()) {
        const auto properties = device.getProperties();
        const std::uint32_t version = properties.apiVersion;
        summaries.push_back({properties.deviceName.data(), vk::to_string(properties.deviceType),
                             fmt::format("{}.{}.{}", VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version),
                                         VK_API_VERSION_PATCH(version)),
                             driver_of(device), device.getFeatures().shaderFloat64 != 0, memory_of(device),
                             summaries.size() == chosen});
    }
    return summaries;
}

bool is_device_loss(const std::exception& failure) {
    return dynamic_cast<const vk::DeviceLostError*>(&failure) != nullptr;
}

std::string explain(const std::exception& failure) {
    if (dynamic_cast<const vk::OutOfDeviceMemoryError*>(&failure) != nullptr)
        return "the device is out of memory; use fewer --terms or --samples, a smaller --size, or another --device";
    if (dynamic_cast<const vk::OutOfHostMemoryError*>(&failure) != nullptr ||
        dynamic_cast<const std::bad_alloc*>(&failure) != nullptr)
        return "out of memory; use fewer --terms or --samples, or a smaller --size";
    if (is_device_loss(failure))
        return "the Vulkan device was lost; start again with fewer --terms or another --device, or update its driver";
    if (dynamic_cast<const vk::SystemError*>(&failure) != nullptr)
        return fmt::format("Vulkan failed ({}); try another --device, or update its driver", failure.what());
    return failure.what();
}

} // namespace epi
