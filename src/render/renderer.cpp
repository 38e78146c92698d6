#include "render/renderer.hpp"

#include <array>

namespace epi {

vk::raii::RenderPass make_render_pass(const Device& device, vk::Format format, vk::ImageLayout after, bool clears) {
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

Renderer::Renderer(Device& device, const RenderOptions& options, vk::RenderPass pass)
    : pass_(pass), pipelines_(device, options, pass), painter_(pipelines_) {}

FrameWork Renderer::record(Commands& commands, const Picture& picture, vk::Framebuffer target, Patience patience) {
    FrameWork work;
    painter_.upload(commands, picture);
    std::vector<ChainBuffers> results;
    for (const Pane& pane : picture.panes)
        for (const ChainDraw& chain : pane.chains) {
            if (chains_.size() == results.size()) chains_.emplace_back(pipelines_);
            ChainStage& stage = chains_[results.size()];
            stage.record(commands, chain, pane.view, patience, work);
            results.push_back(stage.results());
        }
    while (chains_.size() > results.size()) chains_.pop_back();
    commands.barrier();

    const vk::ClearValue clear = PaintStage::clear_value(picture.background);
    const vk::Extent2D extent{static_cast<std::uint32_t>(picture.size.width),
                              static_cast<std::uint32_t>(picture.size.height)};
    commands->beginRenderPass({.renderPass = pass_,
                               .framebuffer = target,
                               .renderArea = {{}, extent},
                               .clearValueCount = 1,
                               .pClearValues = &clear},
                              vk::SubpassContents::eInline);
    std::span<const ChainBuffers> remaining = results;
    for (const Pane& pane : picture.panes) {
        painter_.paint(commands, pane, picture.background, remaining.first(pane.chains.size()),
                       &pane != picture.panes.data(), work);
        remaining = remaining.subspan(pane.chains.size());
    }
    return work;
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
        work.circles += draws[shader::draw_discs].items + draws[shader::draw_rings].items;
        work.links += draws[shader::draw_links].items + draws[shader::draw_dashes].items;
    }
}

} // namespace epi
