#include "render/renderer.hpp"
#include "base/stopwatch.hpp"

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

std::optional<CellGrid> grid_for(const Device& device, const Viewport& viewport, Colour ground) {
    const CellGrid grid{viewport.area.size, ground.visible() ? static_cast<float>(ground.luma()) : -1};
    return grid.bytes() <= device.properties().limits.maxStorageBufferRange ? std::optional(grid) : std::nullopt;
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

void Renderer::splat_lines(Viewport& viewport, const ViewportWork& shared) {
    // Fewer lines are sparse, and cost a CPU device less as triangles than their tiles would as cells.
    constexpr std::size_t worth_splatting = std::size_t{1} << 15;
    constexpr std::uint32_t lines_in_task = 8192;
    if (!shared.grid || options().chain == Placement::device || options().splatting == Splatting::off) return;
    const Stopwatch watch;
    const auto splatted = [&](const LineDraw& draw) {
        return draw.pass != Pass::glow && draw.set->lines.size() >= worth_splatting;
    };
    std::vector<std::pair<const LineDraw*, LineRange>> tasks;
    for (const LineDraw& draw : viewport.lines)
        for (const LineRange& range : splatted(draw) ? ranges_shown(draw) : std::vector<LineRange>()) {
            shared.work.lines += range.end - range.first;
            shared.work.splatted += range.end - range.first;
            for (std::uint32_t first = range.first; first < range.end; first += lines_in_task)
                tasks.emplace_back(&draw,
                                   LineRange{first, std::min(range.end, first + lines_in_task), range.earlier_lap});
        }
    if (!tasks.empty())
        splatter_.splat(tasks.size(), [&](std::size_t task, cpu::Marks& marks) {
            marks.add(*tasks[task].first, viewport.view, tasks[task].second);
        });
    // Fresh ink is drawn again over its cells.
    std::erase_if(viewport.lines,
                  [&](const LineDraw& draw) { return splatted(draw) && draw.fresh.swell + draw.fresh.shine == 0; });
    for (LineDraw& draw : viewport.lines)
        if (splatted(draw) && draw.trail) draw.trail->shown = draw.fresh.length;
    shared.work.cpu_seconds += watch.seconds();
}

FrameWork Renderer::record(Commands& commands, DisplayList list, const DrawTarget& target, Deadline& deadline) {
    FrameWork work;
    std::vector<CellBuffers> cells;
    std::size_t used = 0;
    for (Viewport& viewport : list.viewports) {
        const ViewportWork shared{
            commands,  viewport.view, grid_for(commands.device(), viewport, PaintStage::clear_colour(list)),
            splatter_, deadline,      work};
        splatter_.begin(shared.grid.value_or(CellGrid{}));
        splat_lines(viewport, shared);
        if (viewport.space) space_.record(std::move(*viewport.space), shared);
        for (const ChainDraw& chain : viewport.chains) {
            if (chains_.size() == used) chains_.emplace_back(pipelines_);
            chains_[used++].record(chain, shared);
        }
        // Later viewports are cleared within the pass.
        if (cells.empty() && !target.pixels.empty())
            splatter_.shade(target.pixels, list.size.width, viewport.area, PaintStage::clear_colour(list));
        cells.push_back(splatter_.upload(commands));
    }
    while (chains_.size() > used) chains_.pop_back();
    painter_.upload(commands, list);
    commands.barrier();

    commands.begin_pass(pass_, target.framebuffer,
                        {static_cast<std::uint32_t>(list.size.width), static_cast<std::uint32_t>(list.size.height)},
                        PaintStage::clear_value(list));
    auto first = chains_.begin();
    for (std::size_t index = 0; index < list.viewports.size(); ++index) {
        const Viewport& viewport = list.viewports[index];
        const auto end = first + std::ssize(viewport.chains);
        painter_.begin_viewport(commands, viewport, list, index > 0);
        for (const Pass pass : {Pass::beneath, Pass::glow}) painter_.paint_lines(commands, viewport, pass, work);
        for (auto stage = first; stage != end; ++stage) stage->paint(commands, painter_, work);
        painter_.paint_cells(commands, cells[index], work);
        painter_.paint_lines(commands, viewport, Pass::ink, work);
        if (viewport.space) space_.paint(commands, painter_, work);
        for (; first != end; ++first) first->paint_tips(commands, painter_, work);
        painter_.end_viewport(commands, viewport, work);
    }
    work.dispatches = commands.dispatches();
    return work;
}

std::vector<BufferPtr> Renderer::download_drawn(Commands& commands) const {
    std::vector<BufferPtr> drawn;
    for (const ChainStage& stage : chains_)
        if (BufferPtr totals = stage.download_drawn(commands)) drawn.push_back(std::move(totals));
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
