// The software driver that the Python package brings for machines that have no Vulkan driver.
#pragma once

#include "gpu/options.hpp"

namespace epi {

/// If there is a bundled driver and no other has a usable device, this points the Vulkan loader at it, and warns. The
/// loader is told through the environment, so the choice is made once and holds for the whole process.
void use_fallback_driver_if_needed(const DeviceOptions& options);

} // namespace epi
