#pragma once

#include "analysis/video_tracer.hpp"
#include "system/derived.hpp"

#include <memory>

namespace epi {

/// Follows a film in the background. Frames that cannot be traced in time are passed over.
class VideoPlayback {
public:
    explicit VideoPlayback(Fft& fft) : fft_(fft) {}

    /// `loaded` is the film's scene, and `first` the model that was made of it. Says whether the picture may change.
    bool show(const Scene& loaded, const std::shared_ptr<const Model>& first, std::size_t frame) {
        if (first_ != Identity(first)) {
            first_ = Identity(first);
            reel_ = std::make_shared<VideoTracer>(AnalysisSettings(loaded), fft_, VideoTracer::Pace::live);
            model_ = first;
        }
        Deadline deadline(std::chrono::milliseconds(4));
        // The work is never cancelled, since that would leave the reel between frames.
        const auto made =
            frames_.get({first_, frame}, deadline,
                        [reel = reel_, frame](const auto* /*previous*/, const Cancellation& /*cancellation*/) {
                            Job unheard;
                            return reel->model_at(frame, unheard);
                        });
        return (made && std::exchange(model_, *made) != *made) || deadline.missed();
    }
    /// The latest frame of that film; for any other model, itself.
    [[nodiscard]] std::shared_ptr<const Model> latest(const std::shared_ptr<const Model>& first) const {
        return first_ == Identity(first) ? model_ : first;
    }

private:
    Fft& fft_;
    Identity first_;
    std::shared_ptr<VideoTracer> reel_;
    std::shared_ptr<const Model> model_;
    Derived<std::pair<Identity, std::size_t>, std::shared_ptr<const Model>> frames_;
};

} // namespace epi
