#include "render/dense_stage.hpp"

#include "base/stopwatch.hpp"
#include "gpu/cpu_paths.hpp"

#include <algorithm>

namespace epi {
namespace {

std::size_t coverage_bytes(Size size) {
    return 2 * sizeof(std::uint32_t) * size.area();
}

} // namespace

DenseStage::DenseStage(Pipelines& pipelines)
    : pipelines_(pipelines),
      draws_on_host_(cpu_paths(pipelines.device()).splats_lines && pipelines.options().chain != Placement::device) {}

void DenseStage::begin(Commands& commands, DisplayList& list, FrameWork& work) {
    slots_.resize(list.viewports.size());
    for (std::size_t index = 0; index < slots_.size(); ++index) {
        Viewport& viewport = list.viewports[index];
        Slot& slot = slots_[index];
        slot.image.reset();
        const auto draw = std::ranges::find(viewport.lines, Pass::dense, &LineDraw::pass);
        if (draw == viewport.lines.end()) {
            slot = {};
        } else if (coverage_bytes(viewport.area.size) > commands.device().properties().limits.maxStorageBufferRange) {
            draw->pass = Pass::ink;
        } else if (draws_on_host_ && draw->set) {
            const Stopwatch watch;
            slot.on_host.draw(*draw, viewport.view);
            for (const LineRange& range : ranges_shown(*draw)) {
                work.lines += range.end - range.first;
                work.splatted += range.end - range.first;
            }
            draw->set.reset();
            Area area = slot.on_host.area();
            if (area.size.area() == 0) continue;
            area.left += viewport.area.left;
            area.top += viewport.area.top;
            const auto copy = [&](std::span<std::uint32_t> out) { slot.on_host.copy_pixels(out); };
            slot.image = {.words = commands.upload<std::uint32_t>(area.size.area(), copy, "dense pixels"),
                          .area = area,
                          .is_shaded = true};
            work.cpu_seconds += watch.seconds();
        }
    }
}

void DenseStage::record(Commands& commands, const DisplayList& list, const ResidentLines& resident, FrameWork& work) {
    // An atomic addition is taken to cost as much as so many blended pixels.
    constexpr double cost_of_atomics = 4;
    for (std::size_t index = 0; index < slots_.size(); ++index) {
        const Viewport& viewport = list.viewports[index];
        const auto draw = std::ranges::find(viewport.lines, Pass::dense, &LineDraw::pass);
        if (draw == viewport.lines.end() || !draw->has_lines()) continue;
        Slot& slot = slots_[index];
        commands.device().memory().reserve(slot.sums, coverage_bytes(viewport.area.size), "coverage sums");
        commands.mark("coverage");
        commands.clear(slot.sums);
        commands.barrier();
        Kernels& kernels = pipelines_.kernels();
        for (const LinesOnDevice& lines : resident.find(*draw, viewport.view)) {
            shader::CoverageConstants constants = coverage_constants(*draw, lines.centre, lines.scale, viewport.view);
            if (lines.earlier_lap) constants.flags |= shader::paint_earlier_lap;
            constants.first = lines.first;
            constants.count = lines.most;
            const Bindings bindings{{shader::binding_items, lines.page},
                                    {shader::binding_companions, lines.batches ? lines.batches : lines.page},
                                    {shader::binding_coverage_sums, slot.sums}};
            kernels.run(commands, {.shader = "coverage", .variant = lines.batches ? shader::lines_are_cut : 0},
                        bindings, constants, kernels.looping_groups_for(lines.most), cost_of_atomics * lines.seconds);
            if (!lines.batches) work.lines += lines.most;
        }
        slot.image = {
            .words = slot.sums, .area = viewport.area, .background = draw->dense.background, .width = draw->ink.width};
    }
}

void DenseStage::paint(Commands& commands, PaintStage& painter, std::size_t viewport, FrameWork& work) const {
    if (const std::optional<DenseImage>& image = slots_[viewport].image) painter.paint_dense(commands, *image, work);
}

} // namespace epi
