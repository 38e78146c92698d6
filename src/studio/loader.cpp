#include "studio/loader.hpp"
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

bool Loader::update(Scene& scene, Notice& notice) {
    const Recipe wanted(scene);
    const bool current = good_ && Recipe(*good_) == wanted;
    if (current) good_ = scene;
    if (!task_.running()) {
        if (current) return false;
        if (is_blank_sketch(scene.analysis.source)) {
            good_ = scene;
            model_.reset();
            return true;
        }
        loading_ = scene;
        task_.start([this, wanted](Progress& progress) { return build_model(wanted, fft_, progress); });
    }
    const bool outdated = Recipe(loading_) != wanted;
    // While a term is dragged, every model is outdated on arrival, and still worth showing.
    if (outdated && scene.analysis.source.kind != Source::Kind::edited) task_.cancel();
    try {
        auto model = task_.poll(std::chrono::milliseconds(4));
        if (!model) return false;
        task_.progress().check();
        model_ = std::make_shared<const Model>(std::move(*model));
        good_ = loading_;
        notice.clear_error();
        for (std::string& warning : task_.progress().take_warnings()) notice.say(std::move(warning));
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
