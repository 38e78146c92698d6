// What a front end needs to choose a device and to report its failures. This header does not include Vulkan's.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

class Profiler;
class TrafficMeter;
struct PipelineReport;

enum class GpuKind { integrated, discrete };

/// Says which device to open, and how to use it.
struct DeviceOptions {
    std::string choice;        ///< A device's index or a part of its name. If it is empty, the best device is used.
    bool float64 = true;       ///< If false, the device is treated as one without shaderFloat64.
    bool always_stage = false; ///< If true, uploads use staging buffers even where memory is shared with the host.
    /// If this is set, every choice that follows from the kind of device is made as for such a GPU. Tests and the
    /// benchmark use it to run a GPU's code on a CPU device.
    std::optional<GpuKind> poses_as;
    /// The most work in one submission, in estimated seconds on a weak integrated GPU. With 0, the kind of device
    /// decides.
    double submission_seconds = 0;
    /// The indices of devices that must not be opened, because they have already failed.
    std::vector<std::size_t> failed_devices;
    /// If false, a machine with no driver does not get the bundled one. See gpu/fallback_driver.hpp.
    bool may_fall_back = true;
    /// Receives a message whenever the program works around a driver's fault. It may be called on any thread.
    std::function<void(std::string_view)> on_warning;
    /// If this is set, the validation layers are on, with synchronization checks, and it receives their messages.
    std::function<void(std::string_view)> on_validation;
    std::shared_ptr<TrafficMeter> meter; ///< If this is set, it adds up the traffic of every device with these options.
    std::shared_ptr<Profiler> profiler;  ///< If this is set, it gets the device's stages and the host's work for them.
    /// If this is set, pipelines are made without the program's cache, and it receives the compiler's report on each.
    /// It may be called on any thread.
    std::function<void(const PipelineReport&)> on_pipeline;

    /// Calls `on_warning`, if it is set.
    void warn(std::string_view message) const {
        if (on_warning) on_warning(message);
    }
};

/// Running totals of what has passed between the host and one device.
struct Traffic {
    std::uint64_t submissions = 0;
    std::uint64_t waits = 0;       ///< How often the host waited for its commands, even if they had already run.
    std::uint64_t allocations = 0; ///< The calls of vkAllocateMemory, without those of VkFFT and ImGui.
    std::uint64_t bytes_sent = 0;  ///< The bytes that were uploaded, with or without a staging buffer.
    std::uint64_t bytes_read = 0;  ///< The bytes of buffers and images that were read back.

    friend Traffic operator+(const Traffic& a, const Traffic& b) {
        return {.submissions = a.submissions + b.submissions,
                .waits = a.waits + b.waits,
                .allocations = a.allocations + b.allocations,
                .bytes_sent = a.bytes_sent + b.bytes_sent,
                .bytes_read = a.bytes_read + b.bytes_read};
    }
    friend Traffic operator-(const Traffic& later, const Traffic& earlier) {
        return {.submissions = later.submissions - earlier.submissions,
                .waits = later.waits - earlier.waits,
                .allocations = later.allocations - earlier.allocations,
                .bytes_sent = later.bytes_sent - earlier.bytes_sent,
                .bytes_read = later.bytes_read - earlier.bytes_read};
    }
};

/// One row of the list that `epicycles devices` prints.
struct DeviceSummary {
    std::string name;
    std::string kind;         ///< Vulkan's name for the type of device, such as "DiscreteGpu".
    std::string version;      ///< The version of Vulkan that it supports.
    std::string driver;       ///< The driver's name and version.
    bool float64 = false;     ///< True if it has shaderFloat64.
    std::uint64_t memory = 0; ///< The size of its largest device-local heap, in bytes.
    bool chosen = false;      ///< True for the device that the options would try first.
};

/// Lists all Vulkan devices, usable or not, in the order of their indices. Throws DeviceError if none is usable, and
/// UsageError if `options.choice` matches no usable one.
std::vector<DeviceSummary> list_devices(const DeviceOptions& options);

/// Returns one line for the user about any exception. For Vulkan's errors and for a lack of memory, it gives advice.
std::string explain(const std::exception& failure);
/// Returns true if `failure` is Vulkan's report of a lost device.
bool is_device_loss(const std::exception& failure);
/// Returns true for a DeviceError, and for any of Vulkan's own exceptions.
bool is_device_failure(const std::exception& failure);

} // namespace epi
