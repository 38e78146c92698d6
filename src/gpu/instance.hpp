// The Vulkan instance, and the choice among its physical devices.
#pragma once

#include "gpu/options.hpp"
#include "gpu/vulkan.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace epi {

/// What a window needs from the instance and the device. Leave it empty for rendering without a window.
struct Presentation {
    std::vector<const char*> extensions; ///< The instance extensions that the window system needs.
    /// Returns true if the queue family can present to the window system.
    std::function<bool(VkInstance, VkPhysicalDevice, std::uint32_t family)> supported;
};

/// A Vulkan 1.2 instance, with the validation layers if the options ask for them.
class Instance {
public:
    /// Throws DeviceError if there is no driver, or if the validation layers are wanted and not installed.
    Instance(DeviceOptions options, Presentation presentation);
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    ~Instance() = default;

    [[nodiscard]] const vk::raii::Instance& handle() const { return instance_; }
    [[nodiscard]] const DeviceOptions& options() const { return options_; }
    /// Returns true if the instance was made for a window.
    [[nodiscard]] bool presents() const { return static_cast<bool>(presentation_.supported); }
    /// Returns all devices, usable or not. A device's index is its position in this list.
    [[nodiscard]] std::vector<vk::raii::PhysicalDevice> devices() const;
    /// Returns the indices of the usable devices that the options allow, best first. Hardware comes before software.
    /// The list is never empty. Instead, this throws UsageError if there are devices but the options' choice matches no
    /// usable one, and DeviceError otherwise.
    [[nodiscard]] std::vector<std::size_t> candidates() const;
    /// Returns a queue family that can draw, compute and, for a window, present. It returns nothing if there is none,
    /// or if the device is older than Vulkan 1.2. Such a device is not usable.
    [[nodiscard]] std::optional<std::uint32_t> find_queue_family(const vk::raii::PhysicalDevice& device) const;

private:
    DeviceOptions options_;
    Presentation presentation_;
    vk::raii::Context context_;
    vk::raii::Instance instance_ = nullptr;
    vk::raii::DebugUtilsMessengerEXT messenger_ = nullptr;
};

/// Returns true if `name` is among the Vulkan extensions.
bool has_extension(const std::vector<vk::ExtensionProperties>& extensions, std::string_view name);
/// Returns the driver's name and version in its own words, or "too old" for a driver older than Vulkan 1.2.
std::string driver_description(const vk::raii::PhysicalDevice& device);

} // namespace epi
