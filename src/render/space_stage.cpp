#include "render/space_stage.hpp"
#include "base/stopwatch.hpp"
#include "draw/space_lines.hpp"
#include "stages/joints.hpp"

namespace epi {

void SpaceStage::record(SpaceDraw draw, const ViewportWork& viewport) {
    const Stopwatch watch;
    Device& device = viewport.commands.device();
    Joints joints;
    if (const ChainDraw chain{draw.chain.series, draw.chain.count, draw.chain.time}; draw.chain.visible()) {
        RenderOptions options = pipelines_.options();
        // Waiting for a CPU device would stall the frames in flight.
        if (options.chain == Placement::automatic) options.chain = Placement::cpu;
        PreparedChain::Needs needs(chain, viewport.view);
        needs.may_band = false; // each axis would have bands of its own, and its joints would not be the others'
        const auto prepared = preparation_.get(
            {Identity(chain.series), needs}, viewport.deadline,
            [&device, options, chain, needs](const PreparedChain* previous, const Cancellation& cancellation) {
                return PreparedChain(device, options, chain, needs, previous, cancellation);
            });
        if (prepared && prepared->series == chain.series) {
            draw.chain.count = prepared->needs.count;
            joints = all_joints(device, device_chain_, prepared, prepared->own(chain));
            viewport.work.terms += chain.series->total_terms(chain.count) / axis_count;
            viewport.work.evaluated += prepared->plan->evaluated;
        }
    }
    const std::vector<shader::Thread> threads = depth_sorted_segments(std::move(draw), viewport.view, joints);
    threads_ = viewport.commands.upload(threads);
    count_ = static_cast<std::uint32_t>(threads.size());
    widest_ = 0;
    for (const shader::Thread& thread : threads) widest_ = std::max<double>(widest_, thread.width);
    viewport.work.cpu_seconds += watch.seconds();
}

void SpaceStage::paint(Commands& commands, PaintStage& painter, FrameWork& work) const {
    painter.paint_threads(commands, threads_, count_, cost::of_line(2 * SpaceLineBuilder::longest_piece, widest_),
                          work);
}

} // namespace epi
