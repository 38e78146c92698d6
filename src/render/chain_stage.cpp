#include "render/chain_stage.hpp"
#include "base/error.hpp"
#include "base/stopwatch.hpp"
#include "base/text.hpp"
#include "stages/bands.hpp"
#include "stages/scan.hpp"
#include "stages/sum.hpp"

#include <algorithm>
#include <bit>

namespace epi {
namespace {

constexpr double widest_splat = 16; // pixels; which bounds an invocation's loops
constexpr std::size_t blocks_in_task = 256;

Culling culling_for(const ChainDraw& draw, const ViewTransform& view, bool on, const Device& device, bool on_cpu,
                    bool splats) {
    Culling culling(draw, view, on);
    if (splats) {
        culling.largest_disc = culling.longest_dash = on_cpu ? largest_cpu_splat : largest_splat;
        return culling;
    }
    // Beyond these a point's square is mostly waste.
    const auto room = [&](const Ink& ink) {
        return device.largest_point() - static_cast<float>(std::max(ink.width, 1.0)) - 1;
    };
    culling.largest_disc = std::min(room(draw.circles) / 2, 16.0F);
    culling.longest_dash = std::min(room(draw.links), 8.0F);
    return culling;
}

} // namespace

void ChainStage::record(const ChainDraw& chain, const ViewportWork& viewport) try {
    Device& device = viewport.commands.device();
    const RenderOptions& options = pipelines_.options();
    const PreparedChain::Needs needs(chain, viewport.view);
    cpu_lists_.clear();
    prepared_ = preparation_.get(
        {Identity(chain.series), Identity(chain.target), needs}, viewport.deadline,
        [&device, options, chain, needs](const PreparedChain* previous, const Cancellation& cancellation) {
            return PreparedChain(device, options, chain, needs, previous, cancellation);
        });
    if (!prepared_) return;
    draw_ = prepared_->own(chain);
    grid_ = prepared_->splats && (options.culling || !prepared_->on_cpu) &&
                    std::max(draw_.circles.width, draw_.links.width) <= widest_splat
                ? viewport.grid
                : std::nullopt;
    const Culling culling =
        culling_for(draw_, viewport.view, options.culling, device, prepared_->on_cpu, grid_.has_value());
    if (prepared_->on_cpu)
        record_on_cpu(viewport, culling);
    else
        record_on_device(viewport, culling);
    viewport.work.terms += draw_.series->total_terms(draw_.count);
    viewport.work.evaluated += prepared_->plan->evaluated;
    viewport.work.bands += prepared_->plan->bands_used;
} catch (const vk::OutOfDeviceMemoryError&) {
    refuse(viewport.commands.device(), chain);
}

void ChainStage::record_on_device(const ViewportWork& viewport, const Culling& culling) {
    Commands& commands = viewport.commands;
    device_chain_.begin(commands, prepared_, draw_);
    gpu::bands(commands, device_chain_);
    gpu::sum(commands, device_chain_);
    gpu::scan(commands, device_chain_);
    gpu::begin_culling(commands, device_chain_, draw_, culling, device_lists_, device_tips_);
    if (grid_) gpu::begin_splatting(commands, *grid_, device_cells_);
    cull_on_device(commands, prepared_->slices.front());
    tips_ = device_tips_;
}

void ChainStage::cull_on_device(Commands& commands, const Slice& slice) {
    gpu::cull(commands, device_chain_, slice, device_lists_, device_tips_);
    commands.mark("cull");
    if (!grid_) return;
    gpu::splat(commands, pipelines_.kernels(), draw_, slice, device_lists_, *grid_, device_cells_);
    commands.mark("splat");
}

void ChainStage::record_on_cpu(const ViewportWork& viewport, const Culling& culling) {
    const Stopwatch watch;
    device_chain_.prepared.reset();
    cpu::Chain chain{*prepared_, draw_};
    cpu::bands(chain);
    cpu::sum(chain);
    cpu::scan(chain);
    std::vector<glm::vec2> tips(draw_.series->curves.size());
    for (const Slice& slice : prepared_->slices) {
        struct Part {
            cpu::Culled lists;
            std::size_t circles = 0;
            std::size_t links = 0;
        };
        std::vector<Part> parts((slice.end_block - slice.first_block + blocks_in_task - 1) / blocks_in_task);
        const auto cull = [&](std::size_t task) {
            const std::size_t first = slice.first_block + task * blocks_in_task;
            parts[task].lists =
                cpu::cull(chain, culling, first, std::min<std::size_t>(slice.end_block, first + blocks_in_task), tips);
        };
        if (grid_)
            viewport.splatter.splat(parts.size(), [&](std::size_t task, cpu::Marks& marks) {
                cull(task);
                auto& [lists, circles, links] = parts[task];
                marks.add(lists.discs, draw_.circles, draw_.tinting.circles);
                marks.add(lists.dashes, draw_.links, draw_.tinting.links);
                circles = std::exchange(lists.discs, {}).size();
                links = std::exchange(lists.dashes, {}).size();
            });
        else
            parallel_each(parts.size(), 1, cull);
        cpu::Culled rest;
        for (const Part& part : parts) {
            rest.append(part.lists);
            viewport.work.circles += part.circles + part.lists.discs.size() + part.lists.rings.size();
            viewport.work.links += part.links + part.lists.dashes.size() + part.lists.links.size();
            viewport.work.splatted += part.circles + part.links;
        }
        if (!rest.empty()) cpu_lists_.emplace_back(rest.upload(viewport.commands), slice.drawing_seconds);
    }
    tips_ = viewport.commands.upload(tips);
    viewport.work.cpu_seconds += watch.seconds();
}

void ChainStage::paint(Commands& commands, PaintStage& painter, FrameWork& work) {
    if (!prepared_) return;
    for (const auto& [lists, seconds] : cpu_lists_) {
        commands.spend(seconds);
        painter.paint_chain(commands, draw_, lists, !grid_, work);
    }
    if (prepared_->on_cpu) return;
    for (const Slice& slice : prepared_->slices) {
        if (&slice != prepared_->slices.data()) {
            commands.end_pass();
            commands.barrier();
            cull_on_device(commands, slice);
            commands.resume_pass();
        }
        commands.spend(slice.drawing_seconds);
        painter.paint_chain(commands, draw_, device_lists_, !grid_, work);
    }
    if (grid_) painter.paint_cells(commands, device_cells_, work);
}

void ChainStage::paint_tips(Commands& commands, PaintStage& painter, FrameWork& work) const {
    if (prepared_) painter.paint_tips(commands, draw_, tips_, work);
}

BufferPtr ChainStage::download_drawn(Commands& commands) const {
    return prepared_ && !prepared_->on_cpu
               ? commands.download(device_lists_.draws, shader::draw_count * sizeof(shader::Draw))
               : nullptr;
}

void ChainStage::refuse(Device& device, const ChainDraw& chain) {
    const std::size_t curves = chain.series->curves.size();
    const std::size_t wanted = chain.series->total_terms(chain.count);
    preparation_.forget();
    prepared_ = device_chain_.prepared = nullptr;
    device_lists_ = {};
    device_cells_ = {};
    const std::size_t room = device.memory().probe_room(PreparedChain::most_bytes(wanted));
    std::size_t fit = std::bit_floor(std::max<std::size_t>(1, (wanted - 1) / curves));
    while (fit > 1 && PreparedChain::most_bytes(fit * curves) > room) fit /= 2;
    throw TooManyTerms(fit, "{} has no room for {} terms at this zoom; --terms {} would fit", device.name(),
                       grouped(wanted), fit);
}

} // namespace epi
