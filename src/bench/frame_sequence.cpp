#include "bench/frame_sequence.hpp"

#include "base/stopwatch.hpp"
#include "draw/space_draw.hpp"
#include "measuring/statistics.hpp"

namespace epi {
namespace {

/// The shaders sum a chain in space as three chains in the plane, one for each of x, y and z.
ChainDraw coordinate_chains(const SpaceDraw& space) {
    return {.series = space.series.coordinates(), .count = space.count, .time = space.time, .style = space.style};
}

} // namespace

DisplayList FrameSequence::next(const Offscreen& offscreen) {
    constexpr double frames_in_recording = 1200; // This is 20 seconds at 60 frames a second.
    share_ += 1 / frames_in_recording;
    snapshot_.moment = timeline_.recorded(share_);
    Composition composition = composer_.compose(snapshot_, size(), offscreen.cuts_curves());
    const Viewport& viewport = composition.list.viewports.front();
    last_scale_ = viewport.view.scale;
    last_chain_ = viewport.space ? coordinate_chains(*viewport.space) : composition.circles;
    return std::move(composition.list);
}

void run_frames(FrameSequence& sequence, Offscreen& offscreen, const RunOptions& run, const FrameUse& use) {
    constexpr std::size_t warm_up_frames = Offscreen::most_in_flight;
    constexpr std::size_t fewest_frames = 2 * Offscreen::most_in_flight + 2;
    Stopwatch since_warm_up;
    Stopwatch since_last_frame;
    for (std::size_t count = 0; count < fewest_frames || since_warm_up.seconds() < run.seconds; ++count) {
        while (offscreen.in_flight() < run.frames_in_flight) offscreen.submit(sequence.next(offscreen));
        const RenderedFrame frame = offscreen.receive();
        const double interval = since_last_frame.lap();
        if (count < warm_up_frames)
            since_warm_up.lap();
        else
            use(frame, interval);
    }
    while (offscreen.in_flight() > 0) offscreen.receive();
}

std::vector<double> frame_times_of(const std::vector<double>& intervals) {
    std::vector<double> times;
    for (std::size_t i = 1; i < intervals.size(); ++i) times.push_back((intervals[i - 1] + intervals[i]) / 2);
    return times;
}

double overlapped_frame_seconds(FrameSequence& sequence, Offscreen& offscreen, double seconds) {
    std::vector<double> intervals;
    run_frames(sequence, offscreen, {.frames_in_flight = Offscreen::most_in_flight, .seconds = seconds},
               [&](const RenderedFrame& /*frame*/, double interval) { intervals.push_back(interval); });
    return quantile(frame_times_of(intervals), 0.5);
}

} // namespace epi
