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
    /// Seconds of work, on a weak integrated GPU, in one submission. 0 chooses by the kind of device.
    double submission_seconds = 0;
    std::vector<std::size_t> passed_over; ///< devices that have failed, by index
    /// Hears, on any thread, of a driver's fault that was worked around.
    std::function<void(std::string_view)> on_warning;
    /// When set, the validation layers are on, with synchronization checks, and their messages arrive here.
    std::function<void(std::string_view)> on_validation;

    void warn(std::string_view message) const {
        if (on_warning) on_warning(message);
    }
};

struct DeviceSummary {
    std::string name;
    std::string kind;
    std::string version;
    std::string driver;
    bool float64 = false;
    std::uint64_t memory = 0;
    bool chosen = false;
};

std::vector<DeviceSummary> list_devices(const DeviceOptions& options);

/// One line for the user about any exception, with advice where Vulkan ran out of memory or lost the device.
std::string explain(const std::exception& failure);
bool is_device_loss(const std::exception& failure);

} // namespace epi
