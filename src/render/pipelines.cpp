#include "render/pipelines.hpp"
#include "gpu/make_pipeline.hpp"
#include "render/work_views.hpp"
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
    if (blend == Blend::overdraw)
        return {.blendEnable = VK_TRUE,
                .srcColorBlendFactor = eZero,
                .dstColorBlendFactor = eConstantColor,
                .srcAlphaBlendFactor = eZero,
                .dstAlphaBlendFactor = eOne,
                .colorWriteMask = eR | eG | eB | eA};
    vk::BlendOp operation = vk::BlendOp::eAdd;
    if (blend == Blend::lighten || blend == Blend::on_clear) operation = vk::BlendOp::eMax;
    if (blend == Blend::darken) operation = vk::BlendOp::eMin;
    const vk::BlendFactor source = blend == Blend::beneath ? eOneMinusDstAlpha : eOne;
    const vk::BlendFactor target = blend == Blend::over ? eOneMinusSrcAlpha : eOne;
    return {.blendEnable = VK_TRUE,
            .srcColorBlendFactor = source,
            .dstColorBlendFactor = target,
            .colorBlendOp = operation,
            .srcAlphaBlendFactor = source,
            .dstAlphaBlendFactor = target,
            .alphaBlendOp = operation,
            .colorWriteMask = eR | eG | eB | eA};
}

} // namespace

Pipelines::Pipelines(Device& device, const RenderOptions& options, vk::RenderPass pass)
    : device_(device), options_(resolved(options, device)), pass_(pass), kernels_(kernels_for(device, options_)),
      graphics_layout_(device, 1U << shader::binding_items | 1U << shader::binding_companions,
                       vk::ShaderStageFlagBits::eVertex | vk::ShaderStageFlagBits::eFragment, "drawing") {}

std::string Pipelines::Key::name() const {
    constexpr std::array blends{"lighten", "darken", "on clear", "over", "beneath", "overdraw"};
    std::string text =
        fmt::format("{}.vert + {}.frag, {}", vertex, fragment, blends.at(static_cast<std::size_t>(blend)));
    if (fades) text += ", fades";
    if (morphs) text += ", morphs";
    if (variant != 0) text += fmt::format(", variant {}", variant);
    return text;
}

bool Pipelines::refresh() {
    if (!kernels_.refresh()) return false;
    graphics_pipelines_.clear();
    return true;
}

vk::Pipeline Pipelines::graphics(const Key& key) {
    std::unique_lock lock(graphics_mutex_);
    if (const auto found = graphics_pipelines_.find(key); found != graphics_pipelines_.end()) return *found->second;
    // Compiling is slow, so other threads may go on meanwhile.
    lock.unlock();
    vk::raii::Pipeline pipeline = make_graphics(key);
    lock.lock();
    return *graphics_pipelines_.try_emplace(key, std::move(pipeline)).first->second;
}

vk::raii::Pipeline Pipelines::make_graphics(const Key& key) const {
    const vk::raii::ShaderModule vertex = kernels_.load(key.vertex + ".vert");
    const vk::raii::ShaderModule fragment = kernels_.load(key.fragment + ".frag");
    // These are the constants with the ids 0 to 4. Only compute shaders use the first.
    const bool on_background = key.blend != Blend::on_clear;
    const Specialization constants{{0, key.fades, on_background, key.morphs, key.variant}};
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
        .topology = key.points ? vk::PrimitiveTopology::ePointList : vk::PrimitiveTopology::eTriangleList};
    const vk::PipelineViewportStateCreateInfo viewport{.viewportCount = 1, .scissorCount = 1};
    const vk::PipelineRasterizationStateCreateInfo raster{.lineWidth = 1};
    const vk::PipelineMultisampleStateCreateInfo samples{};
    const vk::PipelineColorBlendAttachmentState attachment = blending(key.blend);
    const vk::PipelineColorBlendStateCreateInfo blend{
        .attachmentCount = 1, .pAttachments = &attachment, .blendConstants = overdraw_factors};
    const std::array dynamic_states{vk::DynamicState::eViewport, vk::DynamicState::eScissor};
    const vk::PipelineDynamicStateCreateInfo dynamic{.dynamicStateCount = dynamic_states.size(),
                                                     .pDynamicStates = dynamic_states.data()};
    const vk::GraphicsPipelineCreateInfo info{.stageCount = stages.size(),
                                              .pStages = stages.data(),
                                              .pVertexInputState = &input,
                                              .pInputAssemblyState = &assembly,
                                              .pViewportState = &viewport,
                                              .pRasterizationState = &raster,
                                              .pMultisampleState = &samples,
                                              .pColorBlendState = &blend,
                                              .pDynamicState = &dynamic,
                                              .layout = *graphics_layout_.pipeline,
                                              .renderPass = pass_};
    return make_pipeline(device_, key.name(), info);
}

} // namespace epi
