#pragma once

#include "analysis/model.hpp"
#include "formats/media/video.hpp"

#include <memory>
#include <optional>
#include <vector>

namespace epi {

/// The models of a film's frames. Each frame's strokes follow those of the frame before.
class VideoTracer {
public:
    enum class Pace {
        exact, ///< every frame from the first is traced, so a model depends only on its frame; they are made in batches
        live,  ///< frames that are not asked for are passed over
    };

    /// The recipe's source is a film. `fft` must outlive this.
    VideoTracer(const AnalysisSettings& recipe, Fft& fft, Pace pace);
    /// Quick when frames are asked for in order.
    std::shared_ptr<const Model> model_at(std::size_t frame, Job& job);

private:
    void choose_tracing(Job& job);
    /// Of the next `count` frames.
    std::vector<Drawing> trace(std::size_t count, const Cancellation& cancellation);
    void transform(std::vector<Drawing> drawings, const Cancellation& cancellation);

    AnalysisSettings recipe_;
    std::shared_ptr<const Video> film_;
    Fft& fft_;
    Pace pace_;
    std::optional<VideoReader> reader_;
    std::size_t next_ = 0; ///< the reader's
    std::vector<Stroke> earlier_;
    std::vector<std::shared_ptr<const Model>> models_; ///< of the frames just before that
};

} // namespace epi
