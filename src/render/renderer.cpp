// A frame has two parts. First the compute stages of all viewports run, and whatever is new is uploaded. Then one
// render pass draws each viewport from the bottom up: guides and glows, chains, splatted cells, trails, lines in space,
// and tips. A dense line, the fill and some backgrounds come last, because they are blended beneath the finished
// drawing.
#include "render/renderer.hpp"
#include "render/pipeline_list.hpp"
#include "render/work_diagrams.hpp"

#include <algorithm>
#include <array>
#include <iterator>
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
    return {.opening = named(device.handle(), "opening pass", make_one_pass(device, format, after, clears)),
            .resuming = named(device.handle(), "resuming pass", make_one_pass(device, format, after, false))};
}

vk::raii::ImageView make_view(const Device& device, vk::Image image, vk::Format format) {
    const vk::ImageViewCreateInfo info{.image = image,
                                       .viewType = vk::ImageViewType::e2D,
                                       .format = format,
                                       .subresourceRange = {vk::ImageAspectFlagBits::eColor, 0, 1, 0, 1}};
    return named(device.handle(), "picture", device->createImageView(info));
}

vk::raii::Framebuffer make_framebuffer(const Device& device, vk::RenderPass pass, vk::ImageView view,
                                       vk::Extent2D extent) {
    const vk::FramebufferCreateInfo info{.renderPass = pass,
                                         .attachmentCount = 1,
                                         .pAttachments = &view,
                                         .width = extent.width,
                                         .height = extent.height,
                                         .layers = 1};
    return named(device.handle(), "picture", device->createFramebuffer(info));
}

Renderer::Stages::Stages(Device& device, const RenderOptions& options, const RenderPass& pass)
    : pipelines(device, options, *pass.opening), terms(device), host(cpu_paths(device), pipelines.options()) {}

Renderer::Renderer(Device& device, const RenderOptions& options, const RenderPass& pass)
    : pass_(pass), given_options_(options), stages_(std::make_unique<Stages>(device, options, pass)),
      counted_traffic_(device.traffic()) {}

void Renderer::set_options(const RenderOptions& options) {
    RenderOptions with_old_view = options;
    with_old_view.work_view = given_options_.work_view;
    if (with_old_view != given_options_) {
        Device& device = stages_->pipelines.device();
        auto replacement = std::make_unique<Stages>(device, options, pass_);
        device.wait();
        stages_ = std::move(replacement);
    }
    stages_->pipelines.set_work_view(options.work_view);
    given_options_ = options;
}

void Renderer::compile_ahead(const DisplayList& first) {
    if (!cpu_paths(stages_->pipelines.device()).compiles_late)
        compile_pipelines(stages_->pipelines, PipelineChoice::for_list(first), {});
}

void Renderer::compile_in_background(const DisplayList& first) {
    if (cpu_paths(stages_->pipelines.device()).compiles_late || !options().shader_folder.empty()) return;
    stages_->compiling.start(
        [&pipelines = stages_->pipelines, present = PipelineChoice::for_list(first)](const Job& job) {
            compile_pipelines(pipelines, present, job.cancellation);
            for (const Blend blend : {Blend::lighten, Blend::darken, Blend::on_clear})
                compile_pipelines(pipelines, {.line_blend = blend, .space = true}, job.cancellation);
            return true;
        });
}

ChainStage& Renderer::stage_for(const ChainDraw& chain, std::size_t index) {
    if (stages_->chains.size() == index) stages_->chains.push_back({.stage = make_chain_stage(stages_->pipelines)});
    const auto place = stages_->chains.begin() + static_cast<std::ptrdiff_t>(index);
    const Identity series(chain.series);
    const auto prepared = std::ranges::find(place, stages_->chains.end(), series, &ChainSlot::series);
    if (prepared != stages_->chains.end()) std::iter_swap(place, prepared);
    place->series = series;
    return *place->stage;
}

std::vector<CellBuffers> Renderer::record_stages(Commands& commands, DisplayList& list, const DrawTarget& target,
                                                 Deadline& deadline, FrameWork& work) {
    const Colour clear_colour = PaintStage::clear_colour(list);
    // Cells that the host shaded itself would not be counted as fragments.
    const std::span<std::uint32_t> pixels =
        options().work_view == WorkView::overdraw ? target.pixels.first(0) : target.pixels;
    std::vector<CellBuffers> cells;
    std::size_t chain_count = 0;
    for (Viewport& viewport : list.viewports) {
        const ViewportWork shared{.commands = commands,
                                  .view = viewport.view,
                                  .grid = grid_for(commands.device(), viewport, clear_colour),
                                  .splatter = stages_->host.splatter(),
                                  .terms = stages_->terms,
                                  .deadline = deadline,
                                  .work = work};
        stages_->host.begin(shared.grid);
        if (shared.grid && options().work_view != WorkView::pieces) stages_->host.splat_lines(viewport, work);
        if (viewport.space) {
            if (!stages_->space) stages_->space.emplace(stages_->pipelines);
            stages_->space->record(*viewport.space, shared);
        }
        for (const ChainDraw& chain : viewport.chains) {
            stage_for(chain, chain_count).record(chain, shared);
            ++chain_count;
        }
        cells.push_back(stages_->host.finish(commands, list, viewport, pixels));
    }
    const auto is_in_space = [](const Viewport& viewport) { return viewport.space != nullptr; };
    if (std::ranges::none_of(list.viewports, is_in_space)) stages_->space.reset();
    while (stages_->chains.size() > chain_count) stages_->chains.pop_back();
    return cells;
}

std::vector<Viewport> Renderer::diagrams_for(const DisplayList& list) const {
    const WorkView view = options().work_view;
    if ((view != WorkView::blocks && view != WorkView::bands) || stages_->chains.empty()) return {};
    const std::optional<PlannedChain> chain = stages_->chains.front().stage->planned();
    if (!chain) return {};
    const auto has_chains = [](const Viewport& viewport) { return !viewport.chains.empty(); };
    return work_diagrams(view, *chain, *std::ranges::find_if(list.viewports, has_chains), options().culling);
}

void Renderer::paint(Commands& commands, const DisplayList& list, std::span<const CellBuffers> cells, FrameWork& work) {
    PaintStage& painter = stages_->painter;
    auto first_chain = stages_->chains.begin();
    for (std::size_t index = 0; index < cells.size(); ++index) {
        const Viewport& viewport = list.viewports[index];
        const bool needs_clearing = index > 0 || options().work_view == WorkView::overdraw;
        const auto end_chain = first_chain + std::ssize(viewport.chains);
        painter.begin_viewport(commands, viewport, list, needs_clearing && !viewport.is_overlay);
        painter.paint_lines(commands, viewport, Pass::beneath, work);
        painter.paint_lines(commands, viewport, Pass::glow, work);
        for (auto chain = first_chain; chain != end_chain; ++chain) chain->stage->paint(commands, painter, work);
        painter.paint_cells(commands, cells[index], work);
        painter.paint_lines(commands, viewport, Pass::ink, work);
        if (viewport.space) stages_->space->paint(commands, painter, work);
        for (auto chain = first_chain; chain != end_chain; ++chain) chain->stage->paint_tips(commands, painter, work);
        first_chain = end_chain;
        stages_->dense.paint(commands, painter, index, work);
        // The fill and the background go beneath both the first viewport and its overlay.
        const bool has_overlay = index + 1 < list.viewports.size() && list.viewports[index + 1].is_overlay;
        if (has_overlay) continue;
        const Viewport& ending = viewport.is_overlay ? list.viewports.front() : viewport;
        if (viewport.is_overlay) painter.begin_viewport(commands, ending, list, false);
        painter.end_viewport(commands, ending, work);
    }
    for (const Viewport& diagram : std::span(list.viewports).subspan(cells.size()))
        painter.paint_diagram(commands, diagram, work);
}

FrameWork Renderer::record(Commands& commands, DisplayList list, const DrawTarget& target, Deadline& deadline) {
    const std::shared_ptr<Profiler>& profiler = commands.device().options().profiler;
    const ProfileSpan span(profiler, "record commands");
    deadline.set_profiler(profiler);
    commands.set_title("frame");
    if (options().work_view == WorkView::pieces) restyle_for_pieces(list);

    FrameWork work;
    stages_->dense.begin(commands, list, work);
    const std::vector<CellBuffers> cells = record_stages(commands, list, target, deadline, work);
    std::ranges::move(diagrams_for(list), std::back_inserter(list.viewports));
    std::vector<CutDraw> cut_draws = stages_->curves.record(commands, list, deadline);
    stages_->terms.drop_unused();
    stages_->painter.upload(commands, list, std::move(cut_draws));
    commands.barrier();
    stages_->dense.record(commands, list, stages_->painter.lines(), work);

    const vk::Extent2D extent{.width = static_cast<std::uint32_t>(list.size.width),
                              .height = static_cast<std::uint32_t>(list.size.height)};
    commands.mark("draw/clear");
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
    commands.mark("read-back");
    std::vector<DrawnCount> drawn = stages_->painter.download_lines_drawn(commands);
    for (const ChainSlot& chain : stages_->chains)
        if (BufferPtr totals = chain.stage->download_drawn(commands)) drawn.push_back({std::move(totals), add_chain});
    return drawn;
}

void Renderer::add_counters(const FrameWork& work) {
    const Device& device = stages_->pipelines.device();
    Profiler* const profiler = device.options().profiler.get();
    if (profiler == nullptr) return;
    const Traffic total = device.traffic();
    const Traffic traffic = total - std::exchange(counted_traffic_, total);
    const auto count = [&](const char* name, std::uint64_t value) {
        profiler->count(name, static_cast<double>(value));
    };
    count("terms", work.terms);
    count("terms evaluated", work.evaluated);
    count("circles and links", work.circles + work.links);
    count("lines", work.lines);
    count("bytes sent", traffic.bytes_sent);
    count("bytes read back", traffic.bytes_read);
    count("memory in buffers", device.memory().allocated());
}

void Renderer::add_drawn(std::span<const DrawnCount> drawn, FrameWork& work) {
    for (const DrawnCount& count : drawn) count.add(*count.copy, work);
}

} // namespace epi
