#include "editor/video_playback.hpp"

namespace epi {

bool VideoPlayback::show(const Scene& loaded, const std::shared_ptr<const Model>& first, std::size_t frame) {
    if (first_ != Identity(first)) {
        first_ = Identity(first);
        provider_ = std::make_shared<VideoTracer>(AnalysisSettings(loaded), fft_, VideoTracer::Pace::live);
        latest_ = first;
    }
    // The work ignores cancellation, which would leave the tracer between two frames.
    const auto trace = [provider = provider_, frame](const auto* /*previous*/, const Cancellation& /*cancellation*/) {
        Job job;
        return provider->model_at(frame, job);
    };
    Deadline deadline(std::chrono::milliseconds(4));
    const auto traced = frames_.get({first_, frame}, deadline, trace);
    const bool is_new = traced && *traced != latest_;
    if (is_new) latest_ = *traced;
    return is_new || deadline.missed();
}

} // namespace epi
