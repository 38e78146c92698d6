#include "export/frames/recorder.hpp"

#include "base/invariant.hpp"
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

Recorder::Run::Run(Recorder& recorder, const Recording& recording, FrameSource source, FrameRange range,
                   const FrameSink& sink)
    : recorder_(recorder), recording_(recording), source_(std::move(source)), sink_(sink), first_frame_(range.first),
      frames_(frames_in(recording, range)) {
    Offscreen& offscreen = recorder_.offscreen_;
    while (offscreen.in_flight() > 0) offscreen.receive(); // These are left from a run that was stopped.
}

void Recorder::Run::keep_device_busy(Job& job) {
    constexpr double shutter = 0.5; // Motion blur spans this share of a frame's time, as in a film camera.
    Offscreen& offscreen = recorder_.offscreen_;
    const std::size_t pictures_in_frame = recording_.scene.motion.blur;
    const Framing framing{.size = recorder_.size_, .device_cuts_curves = offscreen.cuts_curves()};
    for (; submitted_ < frames_ * pictures_in_frame && offscreen.in_flight() < Offscreen::most_in_flight;
         ++submitted_) {
        const std::size_t frame = first_frame_ + submitted_ / pictures_in_frame;
        const double within_frame =
            shutter * static_cast<double>(submitted_ % pictures_in_frame) / static_cast<double>(pictures_in_frame);
        const ShowFrame shown = source_(static_cast<double>(frame) + within_frame, job);
        const DisplayList list = recorder_.compose(shown, framing);
        if (submitted_ == 0) recorder_.begin(recording_, sink_, shown.snapshot, list);
        offscreen.submit(list);
    }
}

Frame Recorder::Run::next(Job& job) {
    assert_that(taken_ < frames_, "a run has a frame left");
    while (true) {
        job.cancellation.check();
        keep_device_busy(job);
        const RenderedFrame rendered = recorder_.offscreen_.receive();
        if (!rendered.frame) continue;
        ++taken_;
        return *rendered.frame;
    }
}

std::size_t Recorder::draw_frames(const Recording& recording, const FrameSource& source, FrameRange range,
                                  FrameSink& sink, Job& job) {
    Run run(*this, recording, source, range, sink);
    try {
        while (run.taken() < run.size()) {
            const Frame frame = run.next(job);
            const ProfileSpan span(profiler_, "write a frame");
            sink.write(frame);
            job.progress.set("Recording", static_cast<double>(run.taken()) / static_cast<double>(run.size()));
        }
    } catch (const Cancelled&) {
        return run.taken(); // The frames so far must be kept.
    }
    return run.taken();
}

void Recorder::draw_still(const Scene& scene, ModelProvider& models, const std::function<void(ImageView)>& use,
                          Job& job) {
    CallbackSink sink(use);
    const Recording still(scene, still_format, job.warnings);
    if (draw_frames(still, frames_of_scene(still, models), {}, sink, job) == 0) throw Cancelled();
}

} // namespace epi
