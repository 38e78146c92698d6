#include "gpu/kernels.hpp"
#include "base/error.hpp"

#include <vector>

namespace epi {

Layout::Layout(const Device& device, std::uint32_t bindings, vk::ShaderStageFlags used_by) : stages(used_by) {
    std::vector<vk::DescriptorSetLayoutBinding> buffers;
    for (std::uint32_t binding = 0; bindings >> binding != 0; ++binding)
        if ((bindings >> binding & 1U) != 0)
            buffers.push_back({binding, vk::DescriptorType::eStorageBuffer, 1, stages});
    if (buffers.size() > device.properties().limits.maxPerStageDescriptorStorageBuffers)
        throw Error("{} binds fewer than {} storage buffers; try --chain cpu, or another --device", device.name(),
                    buffers.size());
    set = device->createDescriptorSetLayout(
        {.bindingCount = static_cast<std::uint32_t>(buffers.size()), .pBindings = buffers.data()});
    const vk::PushConstantRange constants{stages, 0, 128};
    pipeline = device->createPipelineLayout(
        {.setLayoutCount = 1, .pSetLayouts = &*set, .pushConstantRangeCount = 1, .pPushConstantRanges = &constants});
}

vk::SpecializationInfo Specialization::info() const {
    static constexpr std::array<vk::SpecializationMapEntry, 4> entries{{{0, 0, 4}, {1, 4, 4}, {2, 8, 4}, {3, 12, 4}}};
    return {entries.size(), entries.data(), sizeof(values), values.data()};
}

Kernels::Kernels(Device& device, std::uint32_t workgroup, bool interleaved, const Path& shader_folder)
    : device_(device), workgroup_(workgroup), interleaved_(interleaved), shaders_(shader_folder) {
    const auto& limits = device.properties().limits;
    const std::uint32_t most = std::min(limits.maxComputeWorkGroupSize[0], limits.maxComputeWorkGroupInvocations);
    if (workgroup > most) throw Error("--workgroup: {} allows at most {}", device.name(), most);
}

vk::raii::ShaderModule Kernels::load(const std::string& name) const {
    return device_->createShaderModule({.codeSize = shaders_[name].size_bytes(), .pCode = shaders_[name].data()});
}

bool Kernels::refresh() {
    if (!shaders_.refresh()) return false;
    device_.wait();
    made_.clear();
    return true;
}

Kernels::Made Kernels::make(const Kernel& kernel, const Bindings& bindings) const {
    std::uint32_t used = 0;
    for (const Binding& binding : bindings) used |= 1U << binding.index;
    Layout layout(device_, used, vk::ShaderStageFlagBits::eCompute);
    const vk::raii::ShaderModule code = load(kernel.shader + ".comp");
    const Specialization constants{{workgroup_, interleaved_, kernel.precise, kernel.morphs}};
    const vk::SpecializationInfo specialization = constants.info();
    const vk::ComputePipelineCreateInfo info{.stage = {.stage = vk::ShaderStageFlagBits::eCompute,
                                                       .module = *code,
                                                       .pName = "main",
                                                       .pSpecializationInfo = &specialization},
                                             .layout = *layout.pipeline};
    vk::raii::Pipeline pipeline = device_->createComputePipeline(device_.pipeline_cache(), info);
    return {std::move(layout), std::move(pipeline)};
}

const Layout& Kernels::bind(Commands& commands, const Kernel& kernel, const Bindings& bindings) {
    auto found = made_.find(kernel);
    if (found == made_.end()) found = made_.emplace(kernel, make(kernel, bindings)).first;
    const auto& [layout, pipeline] = found->second;
    commands->bindPipeline(vk::PipelineBindPoint::eCompute, *pipeline);
    commands->bindDescriptorSets(vk::PipelineBindPoint::eCompute, *layout.pipeline, 0,
                                 commands.describe(*layout.set, bindings), {});
    return layout;
}

} // namespace epi
