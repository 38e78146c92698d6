// Provides a model for each frame of a video.
#pragma once

#include "analysis/analysis_settings.hpp"
#include "analysis/model_provider.hpp"
#include "formats/media/video.hpp"

#include <optional>
#include <vector>

namespace epi {

class VideoTracer final : public ModelProvider {
public:
    enum class Pace {
        exact, ///< Every frame from the first is traced, so a model does not depend on which frames were asked for.
        live,  ///< Frames that are not asked for are skipped.
    };

    /// The source in `settings` must be a video. `fft` must outlive this.
    VideoTracer(const AnalysisSettings& settings, Fft& fft, Pace pace);

    /// Errors name the video. After one, or after a cancellation, this must not be used again.
    std::shared_ptr<const Model> model_at(std::size_t frame, Job& job) override;

private:
    [[nodiscard]] const Video& video() const { return *video_of(settings_.curve.source); }
    void choose_tracing_method(Job& job);
    /// Makes the reader's next frame one from which `frame` can be reached.
    void seek(std::size_t frame);
    /// Traces and transforms frames until `frame` is among `models_`.
    void advance_to(std::size_t frame, Job& job);
    std::vector<Drawing> trace_next_frames(std::size_t count, const Cancellation& cancellation);
    std::vector<std::shared_ptr<const Model>> models_of(std::vector<Drawing> drawings,
                                                        const Cancellation& cancellation);
    [[nodiscard]] Model model_of(Series series, std::vector<Stroke> strokes) const;

    AnalysisSettings settings_;
    Fft& fft_;
    Pace pace_;
    std::size_t samples_ = 0; ///< The number of samples in each chain.
    std::optional<VideoReader> reader_;
    std::size_t next_frame_ = 0;                       ///< The frame that the reader gives next.
    std::vector<Stroke> earlier_strokes_;              ///< The strokes of the last frame that had any.
    std::vector<std::shared_ptr<const Model>> models_; ///< The models of the frames just before `next_frame_`.
};

} // namespace epi
