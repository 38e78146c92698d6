// The stages `bands`, `sum` and `scan` run once for the whole chain. `cull` and `splat` run once for each slice of it,
// and the items that were not splatted are uploaded for the device to draw.

#include "render/cpu_chain_stage.hpp"

#include "base/stopwatch.hpp"
#include "stages/bands.hpp"
#include "stages/scan.hpp"
#include "stages/sum.hpp"

#include <algorithm>
#include <utility>

namespace epi {
namespace {

constexpr std::size_t blocks_in_task = 256;

} // namespace

void CpuChainStage::record(const ChainDraw& chain, const ViewportWork& viewport) {
    slices_.clear();
    prepare(chain, viewport);
    if (!prepared_) return;
    draw_ = prepared_->own(chain);
    splats_ = prepared_->splats && options_.culling && viewport.grid && is_thin_enough_to_splat(draw_.style);
    try {
        run_stages(viewport);
    } catch (const vk::OutOfDeviceMemoryError&) {
        prepared_ = nullptr;
        slices_.clear();
        refuse_chain(viewport.commands.device(), chain);
    }
    viewport.work.terms += draw_.series->total_terms(draw_.count);
    viewport.work.evaluated += prepared_->plan->evaluated;
    viewport.work.bands += prepared_->plan->bands_used;
}

void CpuChainStage::prepare(const ChainDraw& chain, const ViewportWork& viewport) {
    const PreparedChain::Needs needs(chain, viewport.view);
    const auto build = [&device = viewport.commands.device(), options = options_, chain,
                        needs](const PreparedChain* previous, const Cancellation& cancellation) {
        return PreparedChain(device, options, chain, needs, previous, cancellation);
    };
    prepared_ = preparation_.get({Identity(chain.series), Identity(chain.target), needs}, viewport.deadline, build);
}

void CpuChainStage::run_stages(const ViewportWork& viewport) {
    const Stopwatch watch;
    Culling culling(draw_, viewport.view, options_.culling);
    if (splats_) {
        culling.largest_disc = largest_cpu_splat;
        culling.longest_dash = largest_cpu_splat;
    } else {
        limit_to_points(culling, draw_.style, viewport.commands.device());
    }

    cpu::Chain chain{.prepared = *prepared_, .draw = draw_};
    const std::shared_ptr<Profiler>& profiler = viewport.commands.device().options().profiler;
    const auto run_twin = [&](const char* name, void (*twin)(cpu::Chain&)) {
        const ProfileSpan span(profiler, name);
        twin(chain);
    };
    run_twin("bands", cpu::bands);
    run_twin("sum", cpu::sum);
    run_twin("scan", cpu::scan);
    const ProfileSpan span(profiler, splats_ ? "cull and splat" : "cull");
    std::vector<glm::vec2> tips(draw_.series->curves.size());
    for (const Slice& slice : prepared_->slices) {
        const cpu::Culled lists = cull_slice(chain, slice, culling, tips, viewport);
        if (!lists.empty()) slices_.push_back({lists.upload(viewport.commands), slice.drawing_seconds});
    }
    tips_ = viewport.commands.upload(tips, "tips");
    viewport.work.cpu_seconds += watch.seconds();
}

cpu::Culled CpuChainStage::cull_slice(const cpu::Chain& chain, const Slice& slice, const Culling& culling,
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
    if (splats_)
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

void CpuChainStage::paint(Commands& commands, PaintStage& painter, FrameWork& work) {
    for (const auto& [lists, seconds] : slices_) {
        commands.spend(seconds);
        painter.paint_chain(commands, draw_, lists, /*with_points=*/!splats_, work);
    }
}

std::optional<PlannedChain> CpuChainStage::planned() const {
    if (!prepared_) return std::nullopt;
    return PlannedChain{.draw = draw_,
                        .survey = prepared_->survey,
                        .band_layout = prepared_->band_layout,
                        .blocks = prepared_->plan->blocks};
}

void CpuChainStage::paint_tips(Commands& commands, PaintStage& painter, FrameWork& work) const {
    if (prepared_) painter.paint_tips(commands, draw_, tips_, work);
}

} // namespace epi
