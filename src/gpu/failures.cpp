// Turns Vulkan's exceptions into messages for the user. gpu/options.hpp declares these functions.
#include "base/error.hpp"
#include "gpu/options.hpp"
#include "gpu/vulkan.hpp"

#include <fmt/format.h>

#include <new>

namespace epi {
namespace {

template <class Exception>
bool is_exception(const std::exception& failure) {
    return dynamic_cast<const Exception*>(&failure) != nullptr;
}

} // namespace

bool is_device_loss(const std::exception& failure) {
    return is_exception<vk::DeviceLostError>(failure);
}

bool is_device_failure(const std::exception& failure) {
    return is_exception<DeviceError>(failure) || is_exception<vk::SystemError>(failure);
}

std::string explain(const std::exception& failure) {
    if (is_exception<vk::OutOfDeviceMemoryError>(failure))
        return "the device is out of memory; use fewer --terms or --samples, a smaller --size, or another --device";
    if (is_exception<vk::OutOfHostMemoryError>(failure) || is_exception<std::bad_alloc>(failure))
        return "out of memory; use fewer --terms or --samples, or a smaller --size";
    if (is_device_loss(failure))
        return "the Vulkan device was lost; start again with fewer --terms or another --device, or update its driver";
    if (is_exception<vk::SystemError>(failure))
        return fmt::format("Vulkan failed ({}); try another --device, or update its driver", failure.what());
    return failure.what();
}

} // namespace epi
