#include "render/space_stage.hpp"
#include "base/stopwatch.hpp"
#include "frame/loom.hpp"
#include "stages/joints.hpp"

namespace epi {

void SpaceStage::record(SpaceDraw draw, const PaneWork& pane) {
    const Stopwatch watch;
    Device& device = pane.commands.device();
    Joints joints;
    if (const ChainDraw chain{draw.chain.series, draw.chain.count, draw.chain.time}; draw.chain.visible()) {
        RenderOptions options = pipelines_.options();
        // Waiting for a CPU device would stall the frames in flight.
        if (options.chain == Placement::automatic) options.chain = Placement::cpu;
        PreparedChain::Needs needs(chain, pane.view);
        needs.may_band = false; // each axis would have bands of its own, and its joints would not be the others'
        const auto prepared =
            preparation_.get({Identity(chain.series), needs}, pane.deadline,
                             [&device, options, chain, needs](const PreparedChain* previous, const Progress& progress) {
                                 return PreparedChain(device, options, chain, needs, previous, progress);
                             });
        if (prepared && prepared->series == chain.series) {
            draw.chain.count = prepared->needs.count;
            joints = all_joints(device, device_chain_, prepared, prepared->own(chain));
            pane.work.terms += chain.series->total_terms(chain.count) / axis_count;
            pane.work.evaluated += prepared->plan->evaluated;
        }
    }
    const std::vector<shader::Thread> threads = weave(std::move(draw), pane.view, joints);
    threads_ = pane.commands.upload(threads);
    count_ = static_cast<std::uint32_t>(threads.size());
    widest_ = 0;
    for (const shader::Thread& thread : threads) widest_ = std::max<double>(widest_, thread.width);
    pane.work.cpu_seconds += watch.seconds();
}

void SpaceStage::paint(Commands& commands, PaintStage& painter, FrameWork& work) const {
    painter.paint_threads(commands, threads_, count_, cost::of_line(2 * Loom::longest_piece, widest_), work);
}

} // namespace epi
