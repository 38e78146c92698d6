// The one place where pipelines are made, named, timed and reported.
#pragma once

#include "gpu/device.hpp"

namespace epi {

/// These use the device's pipeline cache, unless DeviceOptions::on_pipeline is set.
vk::raii::Pipeline make_pipeline(const Device& device, const std::string& name, vk::ComputePipelineCreateInfo info);
vk::raii::Pipeline make_pipeline(const Device& device, const std::string& name, vk::GraphicsPipelineCreateInfo info);

} // namespace epi
