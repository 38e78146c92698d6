#include "render/space_stage.hpp"
#include "base/stopwatch.hpp"
#include "draw/space_lines.hpp"
#include "stages/joints.hpp"

namespace epi {

Joints SpaceStage::compute_joints(SpaceDraw& draw, const ViewportWork& viewport) {
    Device& device = viewport.commands.device();
    const ChainDraw chain{.series = draw.series.coordinates(), .count = draw.count, .time = draw.time};
    const RenderOptions& options = pipelines_.options();
    PreparedChain::Needs needs(chain, viewport.view);
    // Each axis would get different bands, and then their joints would not correspond.
    needs.may_band = false;
    const auto prepared = preparation_.get(
        {Identity(chain.series), needs}, viewport.deadline,
        [&device, options, chain, needs](const PreparedChain* previous, const Cancellation& cancellation) {
            return PreparedChain(device, options, chain, needs, previous, cancellation);
        });
    if (!prepared || prepared->series != chain.series) return {};
    draw.count = prepared->needs.count;
    viewport.work.terms += chain.series->total_terms(chain.count) / axis_count;
    viewport.work.evaluated += prepared->plan->evaluated;
    return cpu::all_joints(*prepared, prepared->own(chain));
}

void SpaceStage::record(SpaceDraw draw, const ViewportWork& viewport) {
    const Stopwatch watch;
    const Joints joints = draw.style.visible() ? compute_joints(draw, viewport) : Joints();
    const std::vector<shader::SpaceSegment> segments = depth_sorted_segments(std::move(draw), viewport.view, joints);
    segments_ = viewport.commands.upload(segments);
    segment_count_ = static_cast<std::uint32_t>(segments.size());
    widest_ = 0;
    for (const shader::SpaceSegment& segment : segments) widest_ = std::max<double>(widest_, segment.width);
    viewport.work.cpu_seconds += watch.seconds();
}

void SpaceStage::paint(Commands& commands, PaintStage& painter, FrameWork& work) const {
    const double seconds_each = cost::of_line(2 * SpaceLineBuilder::longest_piece, widest_);
    painter.paint_space_segments(commands, segments_, segment_count_, seconds_each, work);
}

} // namespace epi
