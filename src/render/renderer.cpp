// A frame has two parts. First the compute stages of all viewports run, and whatever is new is uploaded. Then one
// render pass draws each viewport from the bottom up: guides and glows, chains, splatted cells, trails, lines in space,
// and tips. A dense line, the fill and some backgrounds come last, because they are blended beneath the finished
// drawing.
#include "render/renderer.hpp"
#include "render/pipeline_list.hpp"

#include <algorithm>
#include <array>
#include <optional>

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
    const vk::SubpassDependency after_earlier_use{.srcSubpass = VK_SUBPASS_EXTERNAL,
                                                  .dstSubpass = 0,
                                                  .srcStageMask = eColorAttachmentOutput | eTransfer,
                                                  .dstStageMask = eColorAttachmentOutput,
                                                  .srcAccessMask = Access::eColorAttachmentWrite,
                                                  .dstAccessMask =
                                                      Access::eColorAttachmentRead | Access::eColorAttachmentWrite};
    const vk::SubpassDependency before_reading{.srcSubpass = 0,
                                               .dstSubpass = VK_SUBPASS_EXTERNAL,
                                               .srcStageMask = eColorAttachmentOutput,
                                               .dstStageMask = eTransfer | eHost,
                                               .srcAccessMask = Access::eColorAttachmentWrite,
                                               .dstAccessMask = Access::eTransferRead | Access::eHostRead};
    const std::array dependencies{after_earlier_use, before_reading};
    return device->createRenderPass({.attachmentCount = 1,
                                     .pAttachments = &attachment,
                                     .subpassCount = 1,
                                     .pSubpasses = &subpass,
                                     .dependencyCount = dependencies.size(),
                                     .pDependencies = dependencies.data()});
}

/// Returns the viewport's grid of cells, unless it is too large for one of the device's buffers.
std::optional<CellGrid> grid_for(const Device& device, const Viewport& viewport, Colour clear_colour) {
    constexpr float transparent_luma = -1;
    const CellGrid grid{viewport.area.size,
                        clear_colour.visible() ? static_cast<float>(clear_colour.luma()) : transparent_luma};
    if (grid.bytes() > device.properties().limits.maxStorageBufferRange) return std::nullopt;
    return grid;
}

} // namespace

RenderPass make_render_pass(const Device& device, vk::Format format, vk::ImageLayout after, bool clears) {
    return {.opening = make_one_pass(device, format, after, clears),
            .resuming = make_one_pass(device, format, after, false)};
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
    : pass_(pass), pipelines_(device, options, *pass.opening), terms_(device),
      host_(cpu_paths(device), pipelines_.options()), painter_(pipelines_) {}

void Renderer::compile_ahead(const DisplayList& first) {
    if (!cpu_paths(pipelines_.device()).compiles_late)
        compile_pipelines(pipelines_, PipelineChoice::for_list(first), {});
}

void Renderer::compile_in_background(const DisplayList& first) {
    if (cpu_paths(pipelines_.device()).compiles_late || !options().shader_folder.empty()) return;
    compiling_.start([this, present = PipelineChoice::for_list(first)](const Job& job) {
        compile_pipelines(pipelines_, present, job.cancellation);
        for (const Blend blend : {Blend::lighten, Blend::darken, Blend::on_clear})
            compile_pipelines(pipelines_, {.line_blend = blend, .space = true}, job.cancellation);
        return true;
    });
}

ChainStage& Renderer::stage_for(const ChainDraw& chain, std::size_t index) {
    if (chains_.size() == index) chains_.push_back({.stage = make_chain_stage(pipelines_)});
    const auto place = chains_.begin() + static_cast<std::ptrdiff_t>(index);
    const Identity series(chain.series);
    const auto prepared = std::ranges::find(place, chains_.end(), series, &ChainSlot::series);
    if (prepared != chains_.end()) std::iter_swap(place, prepared);
    place->series = series;
    return *place->stage;
}

std::vector<CellBuffers> Renderer::record_stages(Commands& commands, DisplayList& list, const DrawTarget& target,
                                                 Deadline& deadline, FrameWork& work) {
    const Colour clear_colour = PaintStage::clear_colour(list);
    std::vector<CellBuffers> cells;
    std::size_t chain_count = 0;
    for (Viewport& viewport : list.viewports) {
        const ViewportWork shared{.commands = commands,
                                  .view = viewport.view,
                                  .grid = grid_for(commands.device(), viewport, clear_colour),
                                  .splatter = host_.splatter(),
                                  .terms = terms_,
                                  .deadline = deadline,
                                  .work = work};
        host_.begin(viewport, shared.grid, work);
        if (viewport.space) {
            if (!space_) space_.emplace(pipelines_);
            space_->record(*viewport.space, shared);
        }
        for (const ChainDraw& chain : viewport.chains) {
            stage_for(chain, chain_count).record(chain, shared);
            ++chain_count;
        }
        cells.push_back(host_.finish(commands, list, viewport, target.pixels));
    }
    const auto is_in_space = [](const Viewport& viewport) { return viewport.space != nullptr; };
    if (std::ranges::none_of(list.viewports, is_in_space)) space_.reset();
    while (chains_.size() > chain_count) chains_.pop_back();
    return cells;
}

void Renderer::paint(Commands& commands, const DisplayList& list, std::span<const CellBuffers> cells, FrameWork& work) {
    auto first_chain = chains_.begin();
    for (std::size_t index = 0; index < list.viewports.size(); ++index) {
        const Viewport& viewport = list.viewports[index];
        const auto end_chain = first_chain + std::ssize(viewport.chains);
        painter_.begin_viewport(commands, viewport, list, index > 0 && !viewport.is_overlay);
        painter_.paint_lines(commands, viewport, Pass::beneath, work);
        painter_.paint_lines(commands, viewport, Pass::glow, work);
        for (auto chain = first_chain; chain != end_chain; ++chain) chain->stage->paint(commands, painter_, work);
        painter_.paint_cells(commands, cells[index], work);
        painter_.paint_lines(commands, viewport, Pass::ink, work);
        if (viewport.space) space_->paint(commands, painter_, work);
        for (auto chain = first_chain; chain != end_chain; ++chain) chain->stage->paint_tips(commands, painter_, work);
        first_chain = end_chain;
        dense_.paint(commands, painter_, index, work);
        // The fill and the background go beneath both the first viewport and its overlay.
        const bool has_overlay = index + 1 < list.viewports.size() && list.viewports[index + 1].is_overlay;
        if (has_overlay) continue;
        const Viewport& ending = viewport.is_overlay ? list.viewports.front() : viewport;
        if (viewport.is_overlay) painter_.begin_viewport(commands, ending, list, false);
        painter_.end_viewport(commands, ending, work);
    }
}

FrameWork Renderer::record(Commands& commands, DisplayList list, const DrawTarget& target, Deadline& deadline) {
    FrameWork work;
    dense_.begin(commands, list, work);
    const std::vector<CellBuffers> cells = record_stages(commands, list, target, deadline, work);
    std::vector<CutDraw> cut_draws = curves_.record(commands, list, deadline);
    terms_.drop_unused();
    painter_.upload(commands, list, std::move(cut_draws));
    commands.barrier();
    dense_.record(commands, list, painter_, work);

    const vk::Extent2D extent{.width = static_cast<std::uint32_t>(list.size.width),
                              .height = static_cast<std::uint32_t>(list.size.height)};
    commands.begin_pass(pass_, target.framebuffer, extent, PaintStage::clear_value(list));
    paint(commands, list, cells, work);
    work.dispatches = commands.dispatches();
    return work;
}

std::vector<DrawnCount> Renderer::download_drawn(Commands& commands) const {
    const auto add_chain = [](const Buffer& copy, FrameWork& work) {
        const auto draws = copy.view<shader::Draw>(shader::draw_count);
        work.circles += draws[shader::draw_discs].total + draws[shader::draw_rings].total;
        work.links += draws[shader::draw_links].total + draws[shader::draw_dashes].total;
    };
    std::vector<DrawnCount> drawn = painter_.download_lines_drawn(commands);
    for (const ChainSlot& chain : chains_)
        if (BufferPtr totals = chain.stage->download_drawn(commands)) drawn.push_back({std::move(totals), add_chain});
    return drawn;
}

void Renderer::add_drawn(std::span<const DrawnCount> drawn, FrameWork& work) {
    for (const DrawnCount& count : drawn) count.add(*count.copy, work);
}

} // namespace epi
