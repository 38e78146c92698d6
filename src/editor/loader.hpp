#pragma once

#include "analysis/model.hpp"
#include "editor/notices.hpp"
#include "system/task.hpp"

#include <memory>
#include <optional>

namespace epi {

/// Keeps a model in step with a scene, in the background. A scene with many terms gets a coarse model first. When a
/// scene cannot be loaded, or the user cancels, the last good model stays and the scene is put back to match it.
class Loader {
public:
    explicit Loader(Fft& fft) : fft_(fft) {}

    /// Says whether the model or the scene changed. Throws if the very first scene fails, as nothing can be shown.
    bool update(Scene& scene, Notice& notice);
    void cancel();

    /// Null at first, and while a sketch has too few points.
    [[nodiscard]] const std::shared_ptr<const Model>& model() const { return model_; }
    [[nodiscard]] const Progress* progress() const { return task_.running() ? &task_.job().progress : nullptr; }
    [[nodiscard]] bool refining() const { return task_.running() && refining_; }
    /// The scene that the model is of.
    [[nodiscard]] const std::optional<Scene>& loaded() const { return good_; }

private:
    void put_back(Scene& scene) const;
    void start(const Scene& scene);

    Fft& fft_;
    Scene loading_;
    std::optional<Scene> good_;
    std::shared_ptr<const Model> model_;
    bool abandoned_ = false;
    bool refining_ = false;
    Task<Model> task_;
};

} // namespace epi
