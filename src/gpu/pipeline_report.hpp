// What a driver's compiler says about a pipeline. This header does not include Vulkan's.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace epi {

/// One figure from VK_KHR_pipeline_executable_properties. Each driver chooses its own names.
struct ShaderStatistic {
    std::string name;
    double value = 0;
};

/// One compiled program of a pipeline, such as its vertex shader.
struct ShaderReport {
    std::string name; ///< The driver's name for it.
    std::uint32_t subgroup_size = 0;
    std::vector<ShaderStatistic> statistics;
};

struct PipelineReport {
    std::string name;
    double seconds = 0;                ///< How long the driver took to make it.
    std::vector<ShaderReport> shaders; ///< It is empty if the driver gives no statistics.
};

} // namespace epi
