#include "gpu/instance.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "gpu/fallback_driver.hpp"
#include "system/environment.hpp"
#include "system/wording.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <span>

namespace epi {
namespace {

constexpr const char* validation_layer = "VK_LAYER_KHRONOS_validation";

DeviceError no_driver() {
    return DeviceError("no Vulkan 1.2 driver was found; {}", how_to_get(Need::driver));
}

vk::raii::Context open_loader(const DeviceOptions& options) {
    use_fallback_driver_if_needed(options);
    try {
        return {};
    } catch (const std::runtime_error&) {
        // On Windows the loader is installed with the driver, so a missing loader means a missing driver.
        throw no_driver();
    }
}

/// Returns true if the environment turns the validation layer on, although the loader does not list it. That happens
/// under Wine, where the layer runs in the host system and the program cannot ask for it by name.
bool validation_comes_from_host(const vk::raii::Context& context) {
    const std::string forced_layers = environment("VK_INSTANCE_LAYERS").value_or("");
    if (forced_layers.find(validation_layer) == npos) return false;
    return std::ranges::none_of(context.enumerateInstanceLayerProperties(), [](const vk::LayerProperties& layer) {
        return std::string_view(layer.layerName.data()) == validation_layer;
    });
}

/// This is a template because the releases of Vulkan-Hpp give the callback's parameters different types.
template <class Severity, class Type, class Data>
VKAPI_ATTR VkBool32 VKAPI_CALL on_debug_message(Severity /*severity*/, Type /*type*/, const Data* data, void* options) {
    static_cast<const DeviceOptions*>(options)->on_validation(data->pMessage);
    return VK_FALSE;
}

/// Returns a higher number for a type of device that is likely to be faster.
int speed_rank(vk::PhysicalDeviceType type) {
    using enum vk::PhysicalDeviceType;
    constexpr std::array order{eCpu, eOther, eVirtualGpu, eIntegratedGpu, eDiscreteGpu};
    return static_cast<int>(std::ranges::find(order, type) - order.begin());
}

/// `choice` is DeviceOptions::choice in lower case. An empty one matches every device.
bool matches_choice(const std::string& choice, std::size_t index, const vk::raii::PhysicalDevice& device) {
    // A longer number is a part of a name, such as "3060".
    constexpr std::size_t max_index_digits = 2;
    const bool is_index = !choice.empty() && choice.size() <= max_index_digits && std::ranges::all_of(choice, is_digit);
    if (is_index) return choice == std::to_string(index);

    const std::string name = lower(device.getProperties().deviceName.data());
    // The lavapipe driver calls its device "llvmpipe".
    if (choice == "lavapipe" && name.starts_with("llvmpipe")) return true;
    return name.find(choice) != std::string::npos;
}

/// Returns the size of the largest device-local heap, in bytes.
std::uint64_t largest_local_heap(const vk::raii::PhysicalDevice& device) {
    const auto memory = device.getMemoryProperties();
    std::uint64_t largest = 0;
    for (const vk::MemoryHeap& heap : std::span(memory.memoryHeaps.data(), memory.memoryHeapCount))
        if (heap.flags & vk::MemoryHeapFlagBits::eDeviceLocal) largest = std::max(largest, heap.size);
    return largest;
}

std::string format_api_version(std::uint32_t version) {
    return fmt::format("{}.{}.{}", VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version),
                       VK_API_VERSION_PATCH(version));
}

} // namespace

bool has_extension(const std::vector<vk::ExtensionProperties>& extensions, std::string_view name) {
    return std::ranges::any_of(extensions,
                               [name](const auto& extension) { return name == extension.extensionName.data(); });
}

std::string driver_description(const vk::raii::PhysicalDevice& device) {
    if (device.getProperties().apiVersion < VK_API_VERSION_1_2) return "too old";
    const auto all = device.getProperties2<vk::PhysicalDeviceProperties2, vk::PhysicalDeviceDriverProperties>();
    const auto& driver = all.get<vk::PhysicalDeviceDriverProperties>();
    return std::string(trim(fmt::format("{} {}", driver.driverName.data(), driver.driverInfo.data())));
}

Instance::Instance(DeviceOptions options, Presentation presentation)
    : options_(std::move(options)), presentation_(std::move(presentation)), context_(open_loader(options_)) {
    const vk::ApplicationInfo application{.pApplicationName = "epicycles", .apiVersion = VK_API_VERSION_1_2};
    vk::InstanceCreateInfo info{.pApplicationInfo = &application};
    std::vector<const char*> extensions = presentation_.extensions;

    // The loader lists MoltenVK's devices only when it is asked to. Headers before 1.3.208 lack both of these names.
    constexpr const char* portability_extension = "VK_KHR_portability_enumeration";
    constexpr VkFlags enumerate_portability_bit = 1;
    const std::vector<vk::ExtensionProperties> available = context_.enumerateInstanceExtensionProperties();
    if (has_extension(available, portability_extension)) {
        extensions.push_back(portability_extension);
        info.flags = vk::InstanceCreateFlags(enumerate_portability_bit);
    }

    const auto synchronization = vk::ValidationFeatureEnableEXT::eSynchronizationValidation;
    const vk::ValidationFeaturesEXT checks{.enabledValidationFeatureCount = 1,
                                           .pEnabledValidationFeatures = &synchronization};
    if (options_.on_validation || has_extension(available, VK_EXT_DEBUG_UTILS_EXTENSION_NAME))
        extensions.push_back(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    if (options_.on_validation && !validation_comes_from_host(context_)) {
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
        throw DeviceError("the Vulkan validation layers are missing; install vulkan-validationlayers");
    } catch (const vk::SystemError&) {
        throw no_driver();
    }

    if (!options_.on_validation) return;
    using Severity = vk::DebugUtilsMessageSeverityFlagBitsEXT;
    using Type = vk::DebugUtilsMessageTypeFlagBitsEXT;
    messenger_ = instance_.createDebugUtilsMessengerEXT({.messageSeverity = Severity::eWarning | Severity::eError,
                                                         .messageType = Type::eValidation | Type::ePerformance,
                                                         .pfnUserCallback = on_debug_message,
                                                         .pUserData = &options_});
}

std::vector<vk::raii::PhysicalDevice> Instance::devices() const {
    try {
        return instance_.enumeratePhysicalDevices();
    } catch (const vk::InitializationFailedError&) {
        throw no_driver();
    }
}

std::optional<std::uint32_t> Instance::find_queue_family(const vk::raii::PhysicalDevice& device) const {
    if (device.getProperties().apiVersion < VK_API_VERSION_1_2) return std::nullopt;
    const auto needed = vk::QueueFlagBits::eGraphics | vk::QueueFlagBits::eCompute;
    const auto families = device.getQueueFamilyProperties();
    for (std::uint32_t family = 0; family < families.size(); ++family) {
        if ((families[family].queueFlags & needed) != needed) continue;
        if (!presents() || presentation_.supported(*instance_, *device, family)) return family;
    }
    return std::nullopt;
}

std::vector<std::size_t> Instance::candidates() const {
    const auto all = devices();
    const std::string choice = lower(options_.choice);
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < all.size(); ++index) {
        if (!matches_choice(choice, index, all[index]) || !find_queue_family(all[index])) continue;
        const bool has_failed = std::ranges::count(options_.failed_devices, index) > 0;
        if (!has_failed) found.push_back(index);
    }
    std::ranges::stable_sort(found, std::greater(),
                             [&](std::size_t index) { return speed_rank(all[index].getProperties().deviceType); });
    if (!found.empty()) return found;
    if (choice.empty() || all.empty()) throw no_driver();
    throw UsageError("--device: no usable device matches '{}'; 'epicycles devices' lists them",
                     excerpt(options_.choice));
}

std::vector<DeviceSummary> list_devices(const DeviceOptions& options) {
    const Instance instance(options, {});
    const std::size_t chosen = instance.candidates().front();
    std::vector<DeviceSummary> summaries;
    for (const auto& device : instance.devices()) {
        const std::size_t index = summaries.size();
        const auto properties = device.getProperties();
        summaries.push_back({.name = properties.deviceName.data(),
                             .kind = vk::to_string(properties.deviceType),
                             .version = format_api_version(properties.apiVersion),
                             .driver = driver_description(device),
                             .float64 = device.getFeatures().shaderFloat64 != 0,
                             .memory = largest_local_heap(device),
                             .chosen = index == chosen});
    }
    return summaries;
}

} // namespace epi
