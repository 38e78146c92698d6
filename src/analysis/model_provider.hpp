// Gives a recording the model for each of its frames, so that it need not know whether its source is a video.
#pragma once

#include "analysis/model.hpp"
#include "base/job.hpp"
#include "scene/scene.hpp"
#include "series/fft.hpp"

#include <memory>

namespace epi {

class ModelProvider {
public:
    virtual ~ModelProvider() = default;
    /// `frame` counts the frames of the source, from 0. It is quickest to ask for them in order.
    virtual std::shared_ptr<const Model> model_at(std::size_t frame, Job& job) = 0;
};

/// Gives one model for every frame.
class FixedModel final : public ModelProvider {
public:
    explicit FixedModel(std::shared_ptr<const Model> model) : model_(std::move(model)) {}
    std::shared_ptr<const Model> model_at(std::size_t /*frame*/, Job& /*job*/) override { return model_; }

private:
    std::shared_ptr<const Model> model_;
};

/// Returns a provider that traces every frame if the scene's source is a video, and that otherwise gives `model`, which
/// was built from the scene. `fft` must outlive the provider.
std::unique_ptr<ModelProvider> make_model_provider(const Scene& scene, std::shared_ptr<const Model> model, Fft& fft);

} // namespace epi
