#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

struct DeviceOptions {
    std::string choice;        ///< an index, part of a name, or empty for the best
    bool float64 = true;       ///< false pretends that the device has no shaderFloat64
    bool always_stage = false; ///< copies through staging buffers even where memory is shared with the host
    /// When set, the validation layers are on, with synchronization checks, and their messages arrive here.
    std::function<void(std::string_view)> on_validation;
};

struct DeviceSummary {
    std::string name;
    std::string kind;
    std::string version;
    bool float64 = false;
    std::uint64_t memory = 0;
    bool chosen = false;
};

std::vector<DeviceSummary> list_devices(const DeviceOptions& options);

/// One line for the user about any exception, with advice where Vulkan ran out of memory or lost the device.
std::string explain(const std::exception& failure);

} // namespace epi
