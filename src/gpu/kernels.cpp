#include "gpu/kernels.hpp"
#include "base/error.hpp"

#include <vector>

namespace epi {

Layout::Layout(const Device& device, std::uint32_t binding_mask, vk::ShaderStageFlags used_by) : stages(used_by) {
    std::vector<vk::DescriptorSetLayoutBinding> buffers;
    for (std::uint32_t binding = 0; (binding_mask >> binding) != 0; ++binding) {
        if (((binding_mask >> binding) & 1U) == 0) continue;
        buffers.push_back({.binding = binding,
                           .descriptorType = vk::DescriptorType::eStorageBuffer,
                           .descriptorCount = 1,
                           .stageFlags = stages});
    }
    if (buffers.size() > device.properties().limits.maxPerStageDescriptorStorageBuffers)
        throw DeviceError("{} binds fewer than {} storage buffers; try --chain cpu, or another --device", device.name(),
                          buffers.size());
    set = device->createDescriptorSetLayout(
        {.bindingCount = static_cast<std::uint32_t>(buffers.size()), .pBindings = buffers.data()});

    // Vulkan guarantees this size on every device.
    constexpr std::uint32_t push_constant_bytes = 128;
    const vk::PushConstantRange constants{.stageFlags = stages, .offset = 0, .size = push_constant_bytes};
    pipeline = device->createPipelineLayout(
        {.setLayoutCount = 1, .pSetLayouts = &*set, .pushConstantRangeCount = 1, .pPushConstantRanges = &constants});
}

vk::SpecializationInfo Specialization::info() const {
    static constexpr std::array<vk::SpecializationMapEntry, 4> entries{{{.constantID = 0, .offset = 0, .size = 4},
                                                                        {.constantID = 1, .offset = 4, .size = 4},
                                                                        {.constantID = 2, .offset = 8, .size = 4},
                                                                        {.constantID = 3, .offset = 12, .size = 4}}};
    return {.mapEntryCount = entries.size(),
            .pMapEntries = entries.data(),
            .dataSize = sizeof(values),
            .pData = values.data()};
}

Kernels::Kernels(Device& device, std::uint32_t workgroup, bool interleaved, const Path& shader_folder)
    : device_(device), workgroup_(workgroup), interleaved_(interleaved), shaders_(shader_folder) {
    const auto& limits = device.properties().limits;
    const std::uint32_t max_size = std::min(limits.maxComputeWorkGroupSize[0], limits.maxComputeWorkGroupInvocations);
    if (workgroup > max_size) throw DeviceError("--workgroup: {} allows at most {}", device.name(), max_size);
}

vk::raii::ShaderModule Kernels::load(const std::string& name) const {
    const std::span<const std::uint32_t> code = shaders_[name];
    return device_->createShaderModule({.codeSize = code.size_bytes(), .pCode = code.data()});
}

bool Kernels::refresh() {
    if (!shaders_.refresh()) return false;
    device_.wait();
    pipelines_.clear();
    return true;
}

Kernels::Pipeline Kernels::make_pipeline(const Kernel& kernel, const Bindings& bindings) const {
    std::uint32_t binding_mask = 0;
    for (const Binding& binding : bindings) binding_mask |= 1U << binding.index;
    Layout layout(device_, binding_mask, vk::ShaderStageFlagBits::eCompute);
    const vk::raii::ShaderModule code = load(kernel.shader + ".comp");
    const Specialization constants{{workgroup_, interleaved_, kernel.precise, kernel.morphs}};
    const vk::SpecializationInfo specialization = constants.info();
    const vk::ComputePipelineCreateInfo info{.stage = {.stage = vk::ShaderStageFlagBits::eCompute,
                                                       .module = *code,
                                                       .pName = "main",
                                                       .pSpecializationInfo = &specialization},
                                             .layout = *layout.pipeline};
    vk::raii::Pipeline pipeline = device_->createComputePipeline(device_.pipeline_cache(), info);
    return {.layout = std::move(layout), .handle = std::move(pipeline)};
}

const Layout& Kernels::bind(Commands& commands, const Kernel& kernel, const Bindings& bindings) {
    auto found = pipelines_.find(kernel);
    if (found == pipelines_.end()) found = pipelines_.emplace(kernel, make_pipeline(kernel, bindings)).first;
    const auto& [layout, pipeline] = found->second;
    commands->bindPipeline(vk::PipelineBindPoint::eCompute, *pipeline);
    const vk::DescriptorSet set = commands.describe(*layout.set, bindings);
    commands->bindDescriptorSets(vk::PipelineBindPoint::eCompute, *layout.pipeline, 0, set, {});
    return layout;
}

} // namespace epi
