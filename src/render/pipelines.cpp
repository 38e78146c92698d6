#include "render/pipelines.hpp"
#include "base/error.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

namespace epi {
namespace {

RenderOptions resolved(RenderOptions options, const Device& device) {
    if (options.scan == ScanVariant::automatic)
        options.scan = device.is_cpu() ? ScanVariant::rows : ScanVariant::interleaved;
    if (options.workgroup == 0) options.workgroup = device.is_cpu() ? 32 : 128;
    const auto& limits = device.properties().limits;
    const std::uint32_t most = std::min(limits.maxComputeWorkGroupSize[0], limits.maxComputeWorkGroupInvocations);
    if (options.workgroup > most) throw Error("--workgroup: {} allows at most {}", device.name(), most);
    if (limits.maxPerStageDescriptorStorageBuffers < Pipelines::chain_buffers)
        throw Error("{} binds fewer than {} storage buffers; try another --device", device.name(),
                    Pipelines::chain_buffers);
    return options;
}

/// The constants with the ids 0, 1 and 2.
class Specialization {
public:
    Specialization(std::uint32_t workgroup, bool first, bool second)
        : values_{workgroup, first ? 1U : 0U, second ? 1U : 0U} {}
    [[nodiscard]] vk::SpecializationInfo info() const { return {3, entries.data(), sizeof(values_), values_.data()}; }

private:
    static constexpr std::array<vk::SpecializationMapEntry, 3> entries{{{0, 0, 4}, {1, 4, 4}, {2, 8, 4}}};
    std::array<std::uint32_t, 3> values_;
};

vk::PipelineColorBlendAttachmentState blending(Blend blend) {
    using enum vk::BlendFactor;
    using enum vk::ColorComponentFlagBits;
    vk::BlendOp operation = vk::BlendOp::eAdd;
    if (blend == Blend::lighten || blend == Blend::on_clear) operation = vk::BlendOp::eMax;
    if (blend == Blend::darken) operation = vk::BlendOp::eMin;
    const vk::BlendFactor source = blend == Blend::beneath ? eOneMinusDstAlpha : eOne;
    const vk::BlendFactor target = blend == Blend::over ? eOneMinusSrcAlpha : eOne;
    return {VK_TRUE, source, target, operation, source, target, operation, eR | eG | eB | eA};
}

} // namespace

Pipelines::Layout::Layout(const Device& device, std::uint32_t buffers, vk::ShaderStageFlags used_by) : stages(used_by) {
    std::vector<vk::DescriptorSetLayoutBinding> bindings;
    bindings.reserve(buffers);
    for (std::uint32_t binding = 0; binding < buffers; ++binding)
        bindings.push_back({binding, vk::DescriptorType::eStorageBuffer, 1, stages});
    set = device->createDescriptorSetLayout({.bindingCount = buffers, .pBindings = bindings.data()});
    const vk::PushConstantRange constants{stages, 0, 128};
    pipeline = device->createPipelineLayout(
        {.setLayoutCount = 1, .pSetLayouts = &*set, .pushConstantRangeCount = 1, .pPushConstantRanges = &constants});
}

Pipelines::Pipelines(Device& device, const RenderOptions& options, vk::RenderPass pass)
    : device_(device), options_(resolved(options, device)), pass_(pass), shaders_(options.shader_folder),
      compute_(device, chain_buffers, vk::ShaderStageFlagBits::eCompute),
      graphics_(device, 2, vk::ShaderStageFlagBits::eVertex | vk::ShaderStageFlagBits::eFragment) {}

bool Pipelines::refresh() {
    if (!shaders_.refresh()) return false;
    device_.wait();
    kernels_.clear();
    painters_.clear();
    return true;
}

vk::raii::ShaderModule Pipelines::load(const std::string& name) const {
    return device_->createShaderModule({.codeSize = shaders_[name].size_bytes(), .pCode = shaders_[name].data()});
}

vk::Pipeline Pipelines::compute(const Kernel& kernel) {
    if (const auto made = kernels_.find(kernel); made != kernels_.end()) return *made->second;
    const vk::raii::ShaderModule code = load(kernel.shader + ".comp");
    const Specialization constants(options_.workgroup, interleaved(), kernel.precise);
    const vk::SpecializationInfo specialization = constants.info();
    const vk::ComputePipelineCreateInfo info{.stage = {.stage = vk::ShaderStageFlagBits::eCompute,
                                                       .module = *code,
                                                       .pName = "main",
                                                       .pSpecializationInfo = &specialization},
                                             .layout = *compute_.pipeline};
    return *kernels_.emplace(kernel, device_->createComputePipeline(device_.pipeline_cache(), info)).first->second;
}

vk::Pipeline Pipelines::graphics(const Painter& painter) {
    if (const auto made = painters_.find(painter); made != painters_.end()) return *made->second;
    const vk::raii::ShaderModule vertex = load(painter.vertex + ".vert");
    const vk::raii::ShaderModule fragment = load(painter.fragment + ".frag");
    const Specialization constants(0, painter.fades, painter.blend != Blend::on_clear);
    const vk::SpecializationInfo specialization = constants.info();
    const std::array<vk::PipelineShaderStageCreateInfo, 2> stages{
        {{.stage = vk::ShaderStageFlagBits::eVertex, .module = *vertex, .pName = "main"},
         {.stage = vk::ShaderStageFlagBits::eFragment,
          .module = *fragment,
          .pName = "main",
          .pSpecializationInfo = &specialization}}};
    const vk::PipelineVertexInputStateCreateInfo input{};
    const vk::PipelineInputAssemblyStateCreateInfo assembly{
        .topology = painter.points ? vk::PrimitiveTopology::ePointList : vk::PrimitiveTopology::eTriangleList};
    const vk::PipelineViewportStateCreateInfo viewport{.viewportCount = 1, .scissorCount = 1};
    const vk::PipelineRasterizationStateCreateInfo raster{.lineWidth = 1};
    const vk::PipelineMultisampleStateCreateInfo samples{};
    const vk::PipelineColorBlendAttachmentState attachment = blending(painter.blend);
    const vk::PipelineColorBlendStateCreateInfo blend{.attachmentCount = 1, .pAttachments = &attachment};
    const std::array changing{vk::DynamicState::eViewport, vk::DynamicState::eScissor};
    const vk::PipelineDynamicStateCreateInfo dynamic{.dynamicStateCount = changing.size(),
                                                     .pDynamicStates = changing.data()};
    const vk::GraphicsPipelineCreateInfo info{.stageCount = stages.size(),
                                              .pStages = stages.data(),
                                              .pVertexInputState = &input,
                                              .pInputAssemblyState = &assembly,
                                              .pViewportState = &viewport,
                                              .pRasterizationState = &raster,
                                              .pMultisampleState = &samples,
                                              .pColorBlendState = &blend,
                                              .pDynamicState = &dynamic,
                                              .layout = *graphics_.pipeline,
                                              .renderPass = pass_};
    return *painters_.emplace(painter, device_->createGraphicsPipeline(device_.pipeline_cache(), info)).first->second;
}

} // namespace epi
