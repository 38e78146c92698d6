#include "export/frames/recorder.hpp"

#include "export/frames/sinks.hpp"

#include <algorithm>

namespace epi {

const Snapshot& RecordedSnapshots::at(double share, Job& job) {
    const Scene& scene = snapshot_.scene;
    const auto model = models_.model_at(recorded_video_frame(scene, share), job);
    if (model != snapshot_.model) {
        snapshot_.model = model;
        timeline_.emplace(scene, *model);
    }
    snapshot_.moment = timeline_.value().recorded(share);
    return snapshot_;
}

FrameSource frames_of_scene(const Recording& recording, ModelProvider& models) {
    return [&recording, snapshots = RecordedSnapshots(recording.scene, models)](double frame, Job& job) mutable {
        return ShowFrame{.snapshot = snapshots.at(recording.share_at(frame), job)};
    };
}

std::size_t frames_in(const Recording& recording, FrameRange range) {
    const std::size_t end = std::min(range.end.value_or(recording.frames), recording.frames);
    return end - std::min(range.first, end);
}

std::size_t Recorder::record(const Recording& recording, const FrameSource& source, FrameRange range, FrameSink& sink,
                             Job& job) {
    std::size_t written = 0;
    keeping_partial(sink, [&](FrameSink& counted) { written = draw_frames(recording, source, range, counted, job); });
    return written;
}

DisplayList Recorder::compose(const ShowFrame& shown, const Framing& framing) {
    const ProfileSpan span(profiler_, "compose");
    Deadline none;
    none.set_profiler(profiler_);
    return composer_.compose(shown, framing, none).list;
}

void Recorder::begin(const Recording& recording, const FrameSink& sink, const Snapshot& first,
                     const DisplayList& list) {
    const Stream& stream = recording.stream;
    Finishing finishing{.pictures = recording.scene.motion.blur, .format = sink.best_format()};
    const bool needs_trail_colour = stream.format.blurs_alpha_edges && first.model;
    if (stream.transparent)
        finishing.filler =
            needs_trail_colour ? Palette(first.scene, *first.model, size_)[Layer::trail].colour : Colour{};
    offscreen_.set_finishing(finishing);
    if (!stream.format.is_still()) offscreen_.prepare_recording(list, sink.frames_held());
}

std::size_t Recorder::draw_frames(const Recording& recording, const FrameSource& source, FrameRange range,
                                  FrameSink& sink, Job& job) {
    constexpr double shutter = 0.5; // Motion blur spans this share of a frame's time, as in a film camera.
    const std::size_t frames = frames_in(recording, range);
    const std::size_t pictures_in_frame = recording.scene.motion.blur;
    const Framing framing{.size = size_, .device_cuts_curves = offscreen_.cuts_curves()};
    std::size_t submitted = 0;
    const auto keep_device_busy = [&] {
        for (; submitted < frames * pictures_in_frame && offscreen_.in_flight() < Offscreen::most_in_flight;
             ++submitted) {
            const std::size_t frame = range.first + submitted / pictures_in_frame;
            const double within_frame =
                shutter * static_cast<double>(submitted % pictures_in_frame) / static_cast<double>(pictures_in_frame);
            const ShowFrame shown = source(static_cast<double>(frame) + within_frame, job);
            const DisplayList list = compose(shown, framing);
            if (submitted == 0) begin(recording, sink, shown.snapshot, list);
            offscreen_.submit(list);
        }
    };

    while (offscreen_.in_flight() > 0) offscreen_.receive(); // These are left from a recording that was stopped.
    std::size_t written = 0;
    while (written < frames && !job.cancellation.requested()) {
        try {
            keep_device_busy();
        } catch (const Cancelled&) {
            break; // The frames so far must be kept.
        }
        const std::optional<Frame> frame = offscreen_.receive().frame;
        if (!frame) continue;
        const ProfileSpan span(profiler_, "write a frame");
        sink.write(*frame);
        ++written;
        job.progress.set("Recording", static_cast<double>(written) / static_cast<double>(frames));
    }
    return written;
}

void Recorder::draw_still(const Scene& scene, ModelProvider& models, const std::function<void(ImageView)>& use,
                          Job& job) {
    CallbackSink sink(use);
    const Recording still(scene, still_format, job.warnings);
    if (draw_frames(still, frames_of_scene(still, models), {}, sink, job) == 0) throw Cancelled();
}

} // namespace epi
