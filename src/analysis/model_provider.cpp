#include "analysis/model_provider.hpp"

#include "analysis/video_tracer.hpp"

namespace epi {

std::unique_ptr<ModelProvider> make_model_provider(const Scene& scene, std::shared_ptr<const Model> model, Fft& fft) {
    if (video_of(scene.curve.source) == nullptr) return std::make_unique<FixedModel>(std::move(model));
    return std::make_unique<VideoTracer>(AnalysisSettings(scene), fft, VideoTracer::Pace::exact);
}

} // namespace epi
