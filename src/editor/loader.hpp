// Keeps a model in step with the window's scene, in the background.
#pragma once

#include "analysis/model.hpp"
#include "editor/notice.hpp"
#include "scene/scene.hpp"
#include "series/fft.hpp"
#include "system/task.hpp"

#include <memory>
#include <optional>

namespace epi {

/// A scene with many terms gets a coarse model first, and then the whole one. If a scene cannot be loaded, or the user
/// cancels, the last good model stays, and the scene is put back to match it.
class Loader {
public:
    /// `fft` must outlive this.
    explicit Loader(Fft& fft) : fft_(fft) {}

    /// Returns true if the model or the scene changed. Throws if the very first scene fails, since nothing can be
    /// shown.
    bool update(Scene& scene, Notice& notice);
    void cancel();
    /// Builds the model again though the scene is the same, for when the FFT has changed.
    void rebuild();
    /// Takes a model that was built elsewhere from `scene`, in place of the one on screen and of any that is being
    /// built. If `scene` is the coarse_scene() of the window's, update() then refines it.
    void adopt(const Scene& scene, std::shared_ptr<const Model> model);

    /// Null at first, and while a sketch has too few points.
    [[nodiscard]] const std::shared_ptr<const Model>& model() const { return model_; }
    /// The scene that the model was built from.
    [[nodiscard]] const std::optional<Scene>& loaded() const { return loaded_; }
    /// The progress of the model that is being built, or null.
    [[nodiscard]] const Progress* progress() const { return task_.running() ? &task_.job().progress : nullptr; }
    /// True while the whole model is being built and its coarse one is shown.
    [[nodiscard]] bool refining() const { return task_.running() && refining_; }

private:
    /// If a change, such as one of N, would make `--trace auto` choose anew for a photograph, this writes the method on
    /// screen into the scene.
    void keep_chosen_tracing(Scene& scene);
    void start(const Scene& scene);
    /// True if the scene has changed so much that the model being built is no longer the one it needs.
    [[nodiscard]] bool is_outdated(const Scene& scene) const;
    void accept(std::shared_ptr<const Model> model, const Scene& scene, Notice& notice);
    void put_back(Scene& scene) const;

    Fft& fft_;
    Scene loading_;
    std::optional<Scene> loaded_;
    std::shared_ptr<const Model> model_;
    bool cancelled_by_user_ = false;
    bool refining_ = false;
    bool must_rebuild_ = false;
    Task<std::shared_ptr<const Model>> task_;
};

} // namespace epi
