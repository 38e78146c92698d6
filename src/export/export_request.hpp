// What a writer of any format is given, and what it returns.
#pragma once

#include "analysis/model_provider.hpp"
#include "analysis/snapshot.hpp"
#include "base/job.hpp"
#include "render/engine.hpp"
#include "scene/scene.hpp"
#include "system/path.hpp"

#include <memory>
#include <optional>
#include <string>

namespace epi {

struct OutputFormat;

/// The frames from `first` up to, but not including, `end`. Without an end, they run to the end of the recording.
struct FrameRange {
    std::size_t first = 0;
    std::optional<std::size_t> end;
};

/// Choices that belong to one file, and not to the scene.
struct ExportOptions {
    FrameRange frames;
    std::string encoder;                    ///< ffmpeg's name for a video encoder. Empty lets the format choose.
    std::optional<std::size_t> point_count; ///< The number of points in one period, for a table of points.
    /// True if a cancelled recording keeps the frames that it has, under a name that says so.
    bool keeps_partial = false;
    /// True if the request's model is to be shown as it is, even though the scene's source is a video. A screenshot
    /// needs this, as the frame on screen would otherwise be traced again from the video's start.
    bool holds_video_frame = false;
};

struct ExportRequest {
    const OutputFormat& format;
    Path path; ///< "-" is standard output.
    /// If there is a model, the bytes of the scene's files have been released to save memory. So a writer that reads
    /// the source again must ask for Needs::scene.
    const Scene& scene;
    std::shared_ptr<const Model> model; ///< Built from the scene. It is null if the format needs only the scene.
    const Engine& engine;
    const ExportOptions& options;
    Job& job;

    /// The scene at its own time.
    [[nodiscard]] Snapshot snapshot() const { return snapshot_of(scene, model); }
    /// The model of each frame. `fft` must outlive the result.
    [[nodiscard]] std::unique_ptr<ModelProvider> models(Fft& fft) const {
        return options.holds_video_frame ? std::make_unique<FixedModel>(model) : make_model_provider(scene, model, fft);
    }
};

struct ExportResult {
    std::optional<std::size_t> frames; ///< The number of frames that a recording has.
};

} // namespace epi
