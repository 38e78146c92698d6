#include "editor/loader.hpp"

#include "analysis/build_model.hpp"
#include "editor/edits.hpp"
#include "gpu/options.hpp"
#include "views/view_types.hpp"

namespace epi {
namespace {

bool has_no_curve_yet(const Source& source) {
    const Drawing* const sketch = sketch_of(source);
    return sketch != nullptr && !sketch->in_space() && !(sketch->bounds().size() > 0);
}

bool need_same_model(const Scene& first, const Scene& second) {
    return AnalysisSettings(first) == AnalysisSettings(second);
}

} // namespace

void Loader::cancel() {
    cancelled_by_user_ = task_.running();
    task_.cancel();
}

void Loader::adopt(const Scene& scene, std::shared_ptr<const Model> model) {
    task_.cancel();
    cancelled_by_user_ = false;
    loaded_ = scene;
    model_ = std::move(model);
}

void Loader::put_back(Scene& scene) const {
    const Scene good = loaded_.value_or(Scene{});
    if (scene.curve.source != good.curve.source) scene.camera = good.camera;
    scene.curve = good.curve;
    scene.terms = good.terms;
    scene.tolerance = good.tolerance;
    scene.smoothing = good.smoothing;
    scene.motion.keyframes = good.motion.keyframes;
}

void Loader::start(const Scene& scene) {
    const Scene coarse = coarse_scene(scene);
    refining_ = loaded_ && need_same_model(coarse_scene(*loaded_), coarse);
    loading_ = refining_ ? scene : coarse;
    task_.start(
        [&fft = fft_, settings = AnalysisSettings(loading_)](Job& job) { return build_model(settings, fft, job); });
}

bool Loader::is_outdated(const Scene& scene) const {
    return !need_same_model(loading_, refining_ ? scene : coarse_scene(scene));
}

void Loader::accept(std::shared_ptr<const Model> model, const Scene& scene, Notice& notice) {
    const bool outdated = is_outdated(scene);
    model_ = std::move(model);
    // If the source has only so many terms, the coarse model already has them all.
    const bool is_whole = !outdated && !model_->origin.resampled && scene.curve.samples == loading_.curve.samples;
    loaded_ = is_whole ? scene : loading_;
    Warnings& warnings = task_.job().warnings;
    warn_of_ignored_settings(scene, *model_, warnings);
    notice.clear_error();
    notice.say_all(warnings.take());
    if (!outdated && !need_same_model(*loaded_, scene)) start(scene);
}

bool Loader::update(Scene& scene, Notice& notice) {
    // A small model is ready within this time, and can then be shown in the same frame.
    constexpr std::chrono::milliseconds first_wait(4);
    const bool is_current = loaded_ && need_same_model(*loaded_, scene);
    if (is_current) loaded_ = scene;
    const bool starts_now = !task_.running();
    if (starts_now) {
        if (is_current) return false;
        if (has_no_curve_yet(scene.curve.source)) {
            loaded_ = scene;
            model_.reset();
            return true;
        }
        start(scene);
    }
    const bool outdated = is_outdated(scene);
    // While a term is dragged, every model is outdated by the time it is ready, and is still worth showing.
    if (outdated && edited_terms_of(scene.curve.source) == nullptr) task_.cancel();
    try {
        auto model = task_.poll(starts_now ? first_wait : std::chrono::milliseconds(0));
        if (!model) return false;
        task_.job().cancellation.check();
        accept(std::move(*model), scene, notice);
    } catch (const Cancelled&) {
        if (cancelled_by_user_) put_back(scene);
    } catch (const std::exception& failure) {
        if (!loaded_) throw;
        if (!outdated) {
            notice.complain(explain(failure));
            put_back(scene);
        }
    }
    cancelled_by_user_ = false;
    return true;
}

} // namespace epi
