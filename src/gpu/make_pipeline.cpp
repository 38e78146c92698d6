#include "gpu/make_pipeline.hpp"

#include "base/stopwatch.hpp"
#include "gpu/pipeline_report.hpp"
#include "system/profiler.hpp"

namespace epi {
namespace {

// NOLINTBEGIN(cppcoreguidelines-pro-type-union-access): Vulkan gives the value as a union.
double value_of_statistic(const vk::PipelineExecutableStatisticKHR& statistic) {
    using enum vk::PipelineExecutableStatisticFormatKHR;
    switch (statistic.format) {
    case eBool32: return statistic.value.b32;
    case eInt64: return static_cast<double>(statistic.value.i64);
    case eUint64: return static_cast<double>(statistic.value.u64);
    case eFloat64: break;
    }
    return statistic.value.f64;
}
// NOLINTEND(cppcoreguidelines-pro-type-union-access)

std::vector<ShaderReport> shader_reports(const Device& device, vk::Pipeline pipeline) {
    std::vector<ShaderReport> reports;
    for (const auto& executable : device->getPipelineExecutablePropertiesKHR({.pipeline = pipeline})) {
        const vk::PipelineExecutableInfoKHR which{.pipeline = pipeline,
                                                  .executableIndex = static_cast<std::uint32_t>(reports.size())};
        ShaderReport report{.name = executable.name.data(), .subgroup_size = executable.subgroupSize};
        for (const auto& statistic : device->getPipelineExecutableStatisticsKHR(which))
            report.statistics.push_back({.name = statistic.name.data(), .value = value_of_statistic(statistic)});
        reports.push_back(std::move(report));
    }
    return reports;
}

template <class Info>
vk::raii::Pipeline make_any_pipeline(const Device& device, const std::string& name, Info info) {
    const DeviceOptions& options = device.options();
    const ProfileSpan span(options.profiler, "compile", name);
    if (device.gives_statistics()) info.flags |= vk::PipelineCreateFlagBits::eCaptureStatisticsKHR;
    const vk::raii::PipelineCache* const cache = options.on_pipeline ? nullptr : &device.pipeline_cache();
    const Stopwatch watch;
    vk::raii::Pipeline pipeline(device.handle(), cache, info);
    PipelineReport report{.name = name, .seconds = watch.seconds()};
    set_debug_name(device.handle(), *pipeline, name.c_str());
    if (device.gives_statistics()) report.shaders = shader_reports(device, *pipeline);
    if (options.on_pipeline) options.on_pipeline(report);
    return pipeline;
}

} // namespace

vk::raii::Pipeline make_pipeline(const Device& device, const std::string& name, vk::ComputePipelineCreateInfo info) {
    return make_any_pipeline(device, name, info);
}

vk::raii::Pipeline make_pipeline(const Device& device, const std::string& name, vk::GraphicsPipelineCreateInfo info) {
    return make_any_pipeline(device, name, info);
}

} // namespace epi
