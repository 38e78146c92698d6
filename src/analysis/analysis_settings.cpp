#include "analysis/analysis_settings.hpp"

#include "analysis/picture_settings.hpp"
#include "base/limits.hpp"

#include <algorithm>
#include <bit>

namespace epi {
namespace {

/// So many terms are computed with no noticeable wait.
constexpr std::size_t quick_terms = std::size_t{1} << 15;
constexpr std::size_t quick_samples = 2 * quick_terms;

/// The largest N that the scene ever names by number, or 0 if it names none.
std::size_t most_terms_named(const Scene& scene) {
    std::size_t most = scene.terms.number().value_or(0);
    for (const Keyframe& keyframe : scene.motion.keyframes)
        most = std::max(most, static_cast<std::size_t>(keyframe.values[Keyframe::terms].value_or(0)));
    if (scene.terms.is_all())
        for (const std::size_t count : scene.curve.terms_per_chain) most = std::max(most, count);
    return most;
}

std::size_t least_samples_for(const Scene& scene) {
    constexpr std::size_t fewest_samples = 16;
    constexpr std::size_t many_samples = std::size_t{1} << 20;
    std::size_t terms = most_terms_named(scene);
    // Simpson's rule gives only half as many terms as it has samples.
    if (scene.curve.method == Method::simpson) terms = std::min(2 * terms, limits::terms);
    const std::size_t needed = std::bit_ceil(std::max(terms, fewest_samples));
    // Spare samples let N be dragged without a new model. Many chains, or many frames, cannot afford them.
    if (scene.curve.split || video_of(scene.curve.source) != nullptr) return needed;
    return std::max(needed, terms <= quick_terms ? quick_samples : many_samples);
}

Count at_most(Count count, std::size_t limit) {
    return count.number() ? Count(std::min(*count.number(), limit)) : count;
}

} // namespace

AnalysisSettings::AnalysisSettings(const Scene& scene)
    : curve(scene.curve), least_samples(curve.samples.is_automatic() ? least_samples_for(scene) : 0),
      asks_for_many_terms(scene.terms.number() > quick_terms && !scene.tolerance), tolerance(scene.tolerance),
      tolerance_is_per_chain(tolerance && curve.split && scene.terms.is_automatic()) {
    if (!scene.terms.is_all()) curve.terms_per_chain.clear();
    curve.reading.trace = trace_options_for(scene);
    if (curve.quaternion) curve.reading.space = true;
    // Smoothing weights terms by their frequency, so it needs the lowest ones.
    if (curve.order == Ordering::automatic && scene.smoothing != Smoothing::none) curve.order = Ordering::frequency;
    if (tolerance) size = scene.size.value_or(default_size);
}

Scene coarse_scene(Scene scene) {
    scene.terms = at_most(scene.terms, quick_terms);
    scene.curve.samples = at_most(scene.curve.samples, quick_samples);
    for (Keyframe& keyframe : scene.motion.keyframes) {
        std::optional<double>& terms = keyframe.values[Keyframe::terms];
        if (terms) terms = std::min<double>(*terms, quick_terms);
    }
    scene.curve.reading.trace.context.is_draft = true;
    return scene;
}

} // namespace epi
