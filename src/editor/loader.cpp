#include "editor/loader.hpp"
#include "gpu/options.hpp"

#include <chrono>

namespace epi {
namespace {

bool is_blank_sketch(const Source& source) {
    return source.kind == Source::Kind::drawn && !(source.made->drawing.bounds().size() > 0);
}

} // namespace

void Loader::cancel() {
    abandoned_ = task_.running();
    task_.cancel();
}

void Loader::put_back(Scene& scene) const {
    const Scene good = good_.value_or(Scene{});
    if (scene.analysis.source != good.analysis.source) scene.camera = good.camera;
    scene.analysis = good.analysis;
    scene.terms = good.terms;
    scene.tolerance = good.tolerance;
    scene.smoothing = good.smoothing;
    scene.motion.keyframes = good.motion.keyframes;
}

void Loader::start(const Scene& scene) {
    const Scene coarse = coarse_scene(scene);
    refining_ = good_ && AnalysisSettings(coarse_scene(*good_)) == AnalysisSettings(coarse);
    loading_ = refining_ ? scene : coarse;
    task_.start([this, recipe = AnalysisSettings(loading_)](Job& job) { return build_model(recipe, fft_, job); });
}

bool Loader::update(Scene& scene, Notice& notice) {
    const AnalysisSettings wanted(scene);
    const bool current = good_ && AnalysisSettings(*good_) == wanted;
    if (current) good_ = scene;
    const bool started = !task_.running();
    if (started) {
        if (current) return false;
        if (is_blank_sketch(scene.analysis.source)) {
            good_ = scene;
            model_.reset();
            return true;
        }
        start(scene);
    }
    const bool outdated = AnalysisSettings(loading_) != (refining_ ? wanted : AnalysisSettings(coarse_scene(scene)));
    // While a term is dragged, every model is outdated on arrival, and still worth showing.
    if (outdated && scene.analysis.source.kind != Source::Kind::edited) task_.cancel();
    try {
        auto model = task_.poll(std::chrono::milliseconds(started ? 4 : 0));
        if (!model) return false;
        task_.job().cancellation.check();
        model_ = std::make_shared<const Model>(std::move(*model));
        // Where the source has just so many terms, the coarse model has them all.
        const bool whole = !outdated && !model_->resampled && scene.analysis.samples == loading_.analysis.samples;
        good_ = whole ? scene : loading_;
        notice.clear_error();
        for (std::string& warning : task_.job().warnings.take()) notice.say(std::move(warning));
        if (!outdated && AnalysisSettings(*good_) != wanted) start(scene);
    } catch (const Cancelled&) {
        if (abandoned_) put_back(scene);
    } catch (const std::exception& failure) {
        if (!good_) throw;
        if (!outdated) {
            notice.complain(explain(failure));
            put_back(scene);
        }
    }
    abandoned_ = false;
    return true;
}

} // namespace epi
