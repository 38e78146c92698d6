#include "render/renderer.hpp"

#include <array>

namespace epi {
namespace {

vk::raii::RenderPass make_one_pass(const Device& device, vk::Format format, vk::ImageLayout after, bool clears) {
    using enum vk::PipelineStageFlagBits;
    using Access = vk::AccessFlagBits;
    const vk::AttachmentDescription attachment{.format = format,
                                               .loadOp =
                                                   clears ? vk::AttachmentLoadOp::eClear : vk::AttachmentLoadOp::eLoad,
                                               .storeOp = vk::AttachmentStoreOp::eStore,
                                               .stencilLoadOp = vk::AttachmentLoadOp::eDontCare,
                                               .stencilStoreOp = vk::AttachmentStoreOp::eDontCare,
                                               .initialLayout = clears ? vk::ImageLayout::eUndefined : after,
                                               .finalLayout = after};
    const vk::AttachmentReference colour{0, vk::ImageLayout::eColorAttachmentOptimal};
    const vk::SubpassDescription subpass{.colorAttachmentCount = 1, .pColorAttachments = &colour};
    const std::array<vk::SubpassDependency, 2> dependencies{
        {{VK_SUBPASS_EXTERNAL, 0, eColorAttachmentOutput | eTransfer, eColorAttachmentOutput,
          Access::eColorAttachmentWrite, Access::eColorAttachmentRead | Access::eColorAttachmentWrite},
         {0, VK_SUBPASS_EXTERNAL, eColorAttachmentOutput, eTransfer | eHost, Access::eColorAttachmentWrite,
          Access::eTransferRead | Access::eHostRead}}};
    return device->createRenderPass({.attachmentCount = 1,
                                     .pAttachments = &attachment,
                                     .subpassCount = 1,
                                     .pSubpasses = &subpass,
                                     .dependencyCount = dependencies.size(),
                                     .pDependencies = dependencies.data()});
}

} // namespace

RenderPass make_render_pass(const Device& device, vk::Format format, vk::ImageLayout after, bool clears) {
    return {make_one_pass(device, format, after, clears), make_one_pass(device, format, after, false)};
}

vk::raii::ImageView make_view(const Device& device, vk::Image image, vk::Format format) {
    return device->createImageView({.image = image,
                                    .viewType = vk::ImageViewType::e2D,
                                    .format = format,
                                    .subresourceRange = {vk::ImageAspectFlagBits::eColor, 0, 1, 0, 1}});
}

vk::raii::Framebuffer make_framebuffer(const Device& device, vk::RenderPass pass, vk::ImageView view,
                                       vk::Extent2D extent) {
    return device->createFramebuffer({.renderPass = pass,
                                      .attachmentCount = 1,
                                      .pAttachments = &view,
                                      .width = extent.width,
                                      .height = extent.height,
                                      .layers = 1});
}

Renderer::Renderer(Device& device, const RenderOptions& options, const RenderPass& pass)
    : pass_(pass), pipelines_(device, options, *pass.opening), painter_(pipelines_) {}

FrameWork Renderer::record(Commands& commands, const Picture& picture, vk::Framebuffer target, Patience patience) {
    FrameWork work;
    painter_.upload(commands, picture);
    std::size_t used = 0;
    for (const Pane& pane : picture.panes)
        for (const ChainDraw& chain : pane.chains) {
            if (chains_.size() == used) chains_.emplace_back(pipelines_);
            chains_[used++].record(commands, chain, pane.view, patience, work);
        }
    while (chains_.size() > used) chains_.pop_back();
    commands.barrier();

    commands.begin_pass(
        pass_, target,
        {static_cast<std::uint32_t>(picture.size.width), static_cast<std::uint32_t>(picture.size.height)},
        PaintStage::clear_value(picture.background));
    auto stage = chains_.begin();
    for (const Pane& pane : picture.panes) {
        painter_.begin_pane(commands, pane, picture.background, &pane != picture.panes.data());
        painter_.paint_lines(commands, pane, work);
        for (const ChainDraw& chain : pane.chains) paint_chain(commands, chain, *stage++, work);
        painter_.end_pane(commands, work);
    }
    return work;
}

void Renderer::paint_chain(Commands& commands, const ChainDraw& chain, ChainStage& stage, FrameWork& work) {
    for (std::size_t slice = 0; slice < stage.slices().size(); ++slice) {
        if (slice > 0) {
            commands.end_pass();
            commands.barrier();
            stage.cull(commands, slice, work);
            commands.resume_pass();
        }
        commands.spend(stage.slices()[slice].drawing_seconds);
        painter_.paint_chain(commands, chain, stage.results(), work);
    }
    painter_.paint_tips(commands, chain, stage.results(), work);
}

std::vector<BufferPtr> Renderer::download_drawn(Commands& commands) const {
    std::vector<BufferPtr> drawn;
    drawn.reserve(chains_.size());
    for (const ChainStage& stage : chains_)
        drawn.push_back(commands.download(stage.results().draws, shader::draw_count * sizeof(shader::Draw)));
    return drawn;
}

void Renderer::add_drawn(std::span<const BufferPtr> drawn, FrameWork& work) {
    for (const BufferPtr& buffer : drawn) {
        const auto draws = buffer->view<shader::Draw>(shader::draw_count);
        work.circles += draws[shader::draw_discs].total + draws[shader::draw_rings].total;
        work.links += draws[shader::draw_links].total + draws[shader::draw_dashes].total;
    }
}

} // namespace epi
