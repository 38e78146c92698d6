// Renders the frames of a recording, without a window.
#pragma once

#include "analysis/model_provider.hpp"
#include "export/export_request.hpp"
#include "export/frames/recording.hpp"
#include "render/offscreen.hpp"
#include "views/show_composer.hpp"

namespace epi {

/// The snapshots of one recording.
class RecordedSnapshots {
public:
    /// `models` must outlive this.
    RecordedSnapshots(const Scene& scene, ModelProvider& models) : snapshot_{.scene = scene}, models_(models) {}

    /// The snapshot `share` of the way through the recording. It is valid until the next call.
    const Snapshot& at(double share, Job& job);

private:
    Snapshot snapshot_;
    ModelProvider& models_;
    std::optional<Timeline> timeline_; ///< That of the snapshot's model.
};

/// Gives what a recording shows at a frame, which may lie between two. It is quickest to ask for frames in order.
using FrameSource = std::function<ShowFrame(double frame, Job& job)>;

/// The frames of a recording of one scene. Both arguments must outlive the result.
FrameSource frames_of_scene(const Recording& recording, ModelProvider& models);

/// Draws pictures of one size, and keeps its pipelines, buffers and caches between them.
class Recorder {
public:
    /// Gives frames one by one, while later ones are being drawn. A recorder serves only its latest run.
    class Run {
    public:
        /// Frames come in the format that `sink` prefers. The recorder, the recording and the sink must outlive this.
        Run(Recorder& recorder, const Recording& recording, FrameSource source, FrameRange range,
            const FrameSink& sink);

        [[nodiscard]] std::size_t size() const { return frames_; }
        [[nodiscard]] std::size_t taken() const { return taken_; }
        /// There must be a frame left. One that has no owner is valid until the next call.
        Frame next(Job& job);

    private:
        void keep_device_busy(Job& job);

        Recorder& recorder_;
        const Recording& recording_;
        FrameSource source_;
        const FrameSink& sink_;
        std::size_t first_frame_;
        std::size_t frames_;
        std::size_t submitted_ = 0; ///< This counts pictures, of which a frame with motion blur has several.
        std::size_t taken_ = 0;
    };

    /// `engine` must outlive this.
    Recorder(const Engine& engine, Size size)
        : size_(size), profiler_(engine.profiler()), composer_(engine.table_fft()), offscreen_(engine, size) {}

    [[nodiscard]] Size size() const { return size_; }

    /// Writes frames to the sink, with straight alpha, while later ones are being drawn. Returns their number, which is
    /// too small if the job is cancelled. If drawing fails, the sink's partial file is kept.
    std::size_t record(const Recording& recording, const FrameSource& source, FrameRange range, FrameSink& sink,
                       Job& job);
    /// The same, for a recording of one scene.
    std::size_t record(const Recording& recording, ModelProvider& models, FrameRange range, FrameSink& sink, Job& job) {
        return record(recording, frames_of_scene(recording, models), range, sink, job);
    }

    /// Draws the scene at its own time, and passes the picture to `use`. Throws Cancelled if the job is.
    void draw_still(const Scene& scene, ModelProvider& models, const std::function<void(ImageView)>& use, Job& job);

private:
    std::size_t draw_frames(const Recording& recording, const FrameSource& source, FrameRange range, FrameSink& sink,
                            Job& job);
    DisplayList compose(const ShowFrame& shown, const Framing& framing);
    /// Sets up the rendering for a recording that starts with `first`, whose display list is `list`.
    void begin(const Recording& recording, const FrameSink& sink, const Snapshot& first, const DisplayList& list);

    Size size_;
    std::shared_ptr<Profiler> profiler_; ///< It may be null.
    ShowComposer composer_;
    Offscreen offscreen_;
};

/// The number of a recording's frames that lie in the range.
std::size_t frames_in(const Recording& recording, FrameRange range);

} // namespace epi
