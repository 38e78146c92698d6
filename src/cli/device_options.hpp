// The flags that choose the Vulkan device, and tune how it is used.
#pragma once

#include "cli/command.hpp"
#include "render/engine.hpp"

#include <vector>

namespace epi {

/// Returns `options`, followed by the device's flags.
std::vector<Option> with_device_options(std::vector<Option> options);

/// Reads the device's flags. Throws UsageError for a wrong value. It opens no device.
EngineOptions engine_options_from(const Arguments& arguments);

} // namespace epi
