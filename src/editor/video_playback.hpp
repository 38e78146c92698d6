// Traces a video's frames in the background while the window plays it.
#pragma once

#include "analysis/video_tracer.hpp"
#include "system/derived.hpp"

#include <memory>

namespace epi {

/// Frames that cannot be traced in time are skipped. A video is known by `first`, the model that the Loader built for
/// it.
class VideoPlayback {
public:
    /// `fft` must outlive this.
    explicit VideoPlayback(Fft& fft) : fft_(fft) {}

    /// Asks for a frame. `loaded` is the scene that `first` was built from. Returns true if the picture may change.
    bool show(const Scene& loaded, const std::shared_ptr<const Model>& first, std::size_t frame);

    /// The model of the latest frame that is ready; or `first` itself, if that is not the video being played.
    [[nodiscard]] std::shared_ptr<const Model> latest(const std::shared_ptr<const Model>& first) const {
        return first_ == Identity(first) ? latest_ : first;
    }

private:
    Fft& fft_;
    Identity first_;
    std::shared_ptr<ModelProvider> provider_;
    std::shared_ptr<const Model> latest_;
    Derived<std::pair<Identity, std::size_t>, std::shared_ptr<const Model>> frames_;
};

} // namespace epi
