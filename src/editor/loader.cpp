#include "editor/loader.hpp"

#include "analysis/build_model.hpp"
#include "analysis/picture_settings.hpp"
#include "editor/edits.hpp"
#include "gpu/options.hpp"
#include "tracing/tone_tour.hpp"
#include "tracing/traced_picture.hpp"
#include "views/view_types.hpp"

#include <utility>

namespace epi {
namespace {

bool has_no_curve_yet(const Source& source) {
    const Drawing* const sketch = sketch_of(source);
    return sketch != nullptr && !sketch->in_space() && !(sketch->bounds().size() > 0);
}

bool need_same_model(const Scene& first, const Scene& second) {
    return AnalysisSettings(first) == AnalysisSettings(second);
}

/// See TracedPicture::method. It is `automatic` for a model that was not traced.
Tracing picture_method(const std::shared_ptr<const Model>& model) {
    const PlaneGeometry* const plane = model ? model->plane() : nullptr;
    return plane != nullptr && plane->source.artwork.picture ? plane->source.artwork.picture->method
                                                             : Tracing::automatic;
}

} // namespace

void Loader::keep_chosen_tracing(Scene& scene) {
    Tracing& method = scene.curve.reading.trace.method;
    if (!loaded_ || method != Tracing::automatic || scene.curve.source != loaded_->curve.source) return;
    const TraceOptions now = trace_options_for(scene);
    const TraceOptions before = trace_options_for(*loaded_);
    // A threshold is the user's own choice of another method.
    if (before.method != Tracing::automatic || now.threshold || now.context.is_allowed == before.context.is_allowed)
        return;
    method = picture_method(model_);
    loaded_->curve.reading.trace.method = method;
}

void Loader::cancel() {
    cancelled_by_user_ = task_.running();
    task_.cancel();
}

void Loader::rebuild() {
    task_.cancel();
    must_rebuild_ = true;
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
    // A draft that stays is no longer a draft, but a tour of few points.
    TraceOptions& trace = scene.curve.reading.trace;
    if (std::exchange(trace.context.is_draft, false) && picture_method(model_) == Tracing::tour)
        trace.detail = std::min(trace.detail.value_or(draft_detail), draft_detail);
    scene.terms = good.terms;
    scene.tolerance = good.tolerance;
    scene.smoothing = good.smoothing;
    scene.motion.keyframes = good.motion.keyframes;
}

void Loader::start(const Scene& scene) {
    must_rebuild_ = false;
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
    // Only a tour has a draft that differs from the whole.
    bool& is_draft = loading_.curve.reading.trace.context.is_draft;
    if (picture_method(model_) != Tracing::tour) is_draft = false;
    // If the source has only so many terms, the coarse model already has them all.
    const bool is_whole =
        !outdated && !is_draft && !model_->origin.resampled && scene.curve.samples == loading_.curve.samples;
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
    keep_chosen_tracing(scene);
    const bool is_current = loaded_ && need_same_model(*loaded_, scene);
    if (is_current) loaded_ = scene;
    const bool starts_now = !task_.running();
    if (starts_now) {
        if (is_current && !must_rebuild_) return false;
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
