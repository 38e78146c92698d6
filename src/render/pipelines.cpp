#include "render/pipelines.hpp"
#include "stages/prepared_chain.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

namespace epi {
namespace {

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

Pipelines::Pipelines(Device& device, const RenderOptions& options, vk::RenderPass pass)
    : device_(device), options_(resolved(options, device)), pass_(pass), kernels_(kernels_for(device, options_)),
      graphics_(device, 1U << shader::binding_items | 1U << shader::binding_companions,
                vk::ShaderStageFlagBits::eVertex | vk::ShaderStageFlagBits::eFragment) {}

bool Pipelines::refresh() {
    if (!kernels_.refresh()) return false;
    painters_.clear();
    return true;
}

vk::Pipeline Pipelines::graphics(const Painter& painter) {
    if (const auto made = painters_.find(painter); made != painters_.end()) return *made->second;
    const vk::raii::ShaderModule vertex = kernels_.load(painter.vertex + ".vert");
    const vk::raii::ShaderModule fragment = kernels_.load(painter.fragment + ".frag");
    const Specialization constants{{0, painter.fades, painter.blend != Blend::on_clear, painter.morphs}};
    const vk::SpecializationInfo specialization = constants.info();
    const std::array<vk::PipelineShaderStageCreateInfo, 2> stages{{{.stage = vk::ShaderStageFlagBits::eVertex,
                                                                    .module = *vertex,
                                                                    .pName = "main",
                                                                    .pSpecializationInfo = &specialization},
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
