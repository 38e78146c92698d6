#pragma once

#include "gpu/options.hpp"
#include "gpu/vulkan.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace epi {

/// What a window asks of the instance and the device.
struct Presentation {
    std::vector<const char*> extensions;
    std::function<bool(VkInstance, VkPhysicalDevice, std::uint32_t family)> supported;
};

class Instance {
public:
    Instance(DeviceOptions options, Presentation presentation);
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    ~Instance() = default;

    [[nodiscard]] const vk::raii::Instance& handle() const { return instance_; }
    [[nodiscard]] const DeviceOptions& options() const { return options_; }
    [[nodiscard]] bool presents() const { return static_cast<bool>(presentation_.supported); }
    [[nodiscard]] std::vector<vk::raii::PhysicalDevice> devices() const;
    /// The indices of the devices that the options allow, the best first; never none. Hardware is preferred.
    [[nodiscard]] std::vector<std::size_t> candidates() const;
    /// A queue family that draws, computes and, for a window, presents.
    [[nodiscard]] std::optional<std::uint32_t> family_of(const vk::raii::PhysicalDevice& device) const;

private:
    DeviceOptions options_;
    Presentation presentation_;
    vk::raii::Context context_;
    vk::raii::Instance instance_ = nullptr;
    vk::raii::DebugUtilsMessengerEXT messenger_ = nullptr;
};

bool has_extension(const std::vector<vk::ExtensionProperties>& extensions, std::string_view name);
/// The size of the largest device-local heap.
std::uint64_t memory_of(const vk::raii::PhysicalDevice& device);
/// The driver's name and version, as it gives them.
std::string driver_of(const vk::raii::PhysicalDevice& device);

} // namespace epi
