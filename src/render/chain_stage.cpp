// The stages are `bands`, `sum`, `scan`, `cull` and `splat`. The first three run once for the whole chain. The last two
// run once for each slice of it, because the culled lists have a limited size. On the device all slices share one set
// of lists, so each slice after the first is culled in a pause of the render pass, once the one before it has been
// drawn.
#include "render/chain_stage.hpp"
#include "base/error.hpp"
#include "base/stopwatch.hpp"
#include "base/text.hpp"
#include "stages/bands.hpp"
#include "stages/scan.hpp"
#include "stages/sum.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace epi {
namespace {

/// Lines that are wider than this many pixels are not splatted, which bounds the loops of an invocation.
constexpr double widest_splat = 16;
constexpr std::size_t blocks_in_task = 256;

/// Sets the sizes up to which circles and links are drawn as point primitives.
void limit_to_points(Culling& culling, const ChainStyle& style, const Device& device) {
    // Beyond these sizes, most of the pixels in a point's square would be shaded for nothing.
    constexpr float largest_useful_disc = 16;
    constexpr float longest_useful_dash = 8;
    const auto room_in_point = [&](const Ink& ink) {
        return device.largest_point() - static_cast<float>(std::max(ink.width, 1.0)) - 1;
    };
    culling.largest_disc = std::min(room_in_point(style.circles) / 2, largest_useful_disc);
    culling.longest_dash = std::min(room_in_point(style.links), longest_useful_dash);
}

} // namespace

void ChainStage::record(const ChainDraw& chain, const ViewportWork& viewport) {
    try {
        record_stages(chain, viewport);
    } catch (const vk::OutOfDeviceMemoryError&) {
        refuse(viewport.commands.device(), chain);
    }
}

void ChainStage::record_stages(const ChainDraw& chain, const ViewportWork& viewport) {
    Device& device = viewport.commands.device();
    const RenderOptions& options = pipelines_.options();
    const PreparedChain::Needs needs(chain, viewport.view);
    cpu_slices_.clear();
    prepared_ = preparation_.get(
        {Identity(chain.series), Identity(chain.target), needs}, viewport.deadline,
        [&device, options, chain, needs](const PreparedChain* previous, const Cancellation& cancellation) {
            return PreparedChain(device, options, chain, needs, previous, cancellation);
        });
    if (!prepared_) return;
    draw_ = prepared_->own(chain);

    const bool thin = std::max(draw_.style.circles.width, draw_.style.links.width) <= widest_splat;
    const bool splats = prepared_->splats && (options.culling || !prepared_->on_cpu) && thin;
    grid_ = splats ? viewport.grid : std::nullopt;
    Culling culling(draw_, viewport.view, options.culling);
    if (grid_) {
        culling.largest_disc = prepared_->on_cpu ? largest_cpu_splat : largest_splat;
        culling.longest_dash = culling.largest_disc;
    } else {
        limit_to_points(culling, draw_.style, device);
    }

    if (prepared_->on_cpu)
        record_on_cpu(viewport, culling);
    else
        record_on_device(viewport, culling);
    viewport.work.terms += draw_.series->total_terms(draw_.count);
    viewport.work.evaluated += prepared_->plan->evaluated;
    viewport.work.bands += prepared_->plan->bands_used;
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
        const cpu::Culled lists = cull_on_cpu(chain, slice, culling, tips, viewport);
        if (!lists.empty()) cpu_slices_.push_back({lists.upload(viewport.commands), slice.drawing_seconds});
    }
    tips_ = viewport.commands.upload(tips);
    viewport.work.cpu_seconds += watch.seconds();
}

cpu::Culled ChainStage::cull_on_cpu(const cpu::Chain& chain, const Slice& slice, const Culling& culling,
                                    std::span<glm::vec2> tips, const ViewportWork& viewport) const {
    struct TaskResult {
        cpu::Culled lists;
        std::size_t splatted_circles = 0;
        std::size_t splatted_links = 0;
    };
    std::vector<TaskResult> results((slice.end_block - slice.first_block + blocks_in_task - 1) / blocks_in_task);
    const auto cull = [&](std::size_t task) {
        const std::size_t first = slice.first_block + task * blocks_in_task;
        const std::size_t end = std::min<std::size_t>(slice.end_block, first + blocks_in_task);
        results[task].lists = cpu::cull(chain, culling, first, end, tips);
    };
    const auto cull_and_splat = [&](std::size_t task, cpu::Marks& marks) {
        cull(task);
        TaskResult& result = results[task];
        // Taking the lists out frees their memory as soon as the task ends.
        const std::vector<shader::Disc> discs = std::exchange(result.lists.discs, {});
        const std::vector<shader::Link> dashes = std::exchange(result.lists.dashes, {});
        marks.add(discs, draw_.style.circles, draw_.style.tinting.circles);
        marks.add(dashes, draw_.style.links, draw_.style.tinting.links);
        result.splatted_circles = discs.size();
        result.splatted_links = dashes.size();
    };
    if (grid_)
        viewport.splatter.splat(results.size(), cull_and_splat);
    else
        parallel_each(results.size(), 1, cull);

    cpu::Culled rest;
    for (const TaskResult& result : results) {
        rest.append(result.lists);
        viewport.work.circles += result.splatted_circles + result.lists.discs.size() + result.lists.rings.size();
        viewport.work.links += result.splatted_links + result.lists.dashes.size() + result.lists.links.size();
        viewport.work.splatted += result.splatted_circles + result.splatted_links;
    }
    return rest;
}

void ChainStage::paint(Commands& commands, PaintStage& painter, FrameWork& work) {
    if (!prepared_) return;
    for (const auto& [lists, seconds] : cpu_slices_) {
        commands.spend(seconds);
        painter.paint_chain(commands, draw_, lists, !grid_, work);
    }
    if (prepared_->on_cpu) return;
    for (const Slice& slice : prepared_->slices) {
        // record() has already culled the first slice.
        if (&slice != &prepared_->slices.front()) {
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
    if (!prepared_ || prepared_->on_cpu) return nullptr;
    return commands.download(device_lists_.draws, shader::draw_count * sizeof(shader::Draw));
}

void ChainStage::refuse(Device& device, const ChainDraw& chain) {
    const std::size_t curves = chain.series->curves.size();
    const std::size_t wanted = chain.series->total_terms(chain.count);
    preparation_.forget();
    prepared_ = nullptr;
    device_chain_.prepared = nullptr;
    device_lists_ = {};
    device_cells_ = {};
    const std::size_t room = device.memory().probe_free_bytes(PreparedChain::max_device_bytes(wanted));
    // This starts as the greatest power of two below the number of terms that failed for each curve.
    std::size_t fit = std::bit_floor(std::max<std::size_t>(1, (wanted - 1) / curves));
    while (fit > 1 && PreparedChain::max_device_bytes(fit * curves) > room) fit /= 2;
    throw TooManyTerms(fit, "{} has no room for {} terms at this zoom; --terms {} would fit", device.name(),
                       grouped(wanted), fit);
}

} // namespace epi
