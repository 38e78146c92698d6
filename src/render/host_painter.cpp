#include "render/host_painter.hpp"
#include "base/stopwatch.hpp"
#include "render/paint_stage.hpp"

#include <algorithm>
#include <vector>

namespace epi {
namespace {

bool is_worth_splatting(const LineDraw& draw) {
    // Fewer lines are sparse. They cost a CPU device less as triangles than their tiles would cost as cells.
    constexpr std::size_t least_lines = std::size_t{1} << 14;
    return draw.pass != Pass::glow && draw.pass != Pass::dense && draw.set && draw.set->lines.size() >= least_lines;
}

} // namespace

HostPainter::HostPainter(const CpuPaths& paths, const RenderOptions& options)
    : splats_lines_(paths.splats_lines && options.chain != Placement::device && options.splatting != Splatting::off) {}

void HostPainter::splat_lines(Viewport& viewport, FrameWork& work) {
    if (!splats_lines_) return;
    constexpr std::uint32_t lines_in_task = 8192;
    const Stopwatch watch;
    struct LineTask {
        const LineDraw* draw;
        LineRange range;
    };
    std::vector<LineTask> tasks;
    for (const LineDraw& draw : viewport.lines) {
        if (!is_worth_splatting(draw)) continue;
        for (const LineRange& range : ranges_shown(draw)) {
            work.lines += range.end - range.first;
            work.splatted += range.end - range.first;
            for (std::uint32_t first = range.first; first < range.end; first += lines_in_task) {
                const std::uint32_t end = std::min(range.end, first + lines_in_task);
                tasks.push_back({&draw, {.first = first, .end = end, .earlier_lap = range.earlier_lap}});
            }
        }
    }
    if (!tasks.empty())
        splatter_.splat(tasks.size(), [&](std::size_t task, cpu::Marks& marks) {
            marks.add(*tasks[task].draw, viewport.view, tasks[task].range);
        });
    // Cells cannot show the swell and shine of fresh ink, so that part of a trail is drawn again over them.
    std::erase_if(viewport.lines, [](const LineDraw& draw) {
        return is_worth_splatting(draw) && draw.fresh.swell + draw.fresh.shine == 0;
    });
    for (LineDraw& draw : viewport.lines)
        if (is_worth_splatting(draw) && draw.trail) draw.trail->shown = draw.fresh.length;
    work.cpu_seconds += watch.seconds();
}

CellBuffers HostPainter::finish(Commands& commands, const DisplayList& list, const Viewport& viewport,
                                std::span<std::uint32_t> pixels) {
    // The host can shade only the first viewport's cells itself, because the pass clears the later viewports.
    if (!pixels.empty() && &viewport == &list.viewports.front())
        splatter_.shade(pixels, list.size.width, viewport.area, PaintStage::clear_colour(list));
    return splatter_.upload(commands);
}

} // namespace epi
