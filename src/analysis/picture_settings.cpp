#include "analysis/picture_settings.hpp"

#include "presets/presets.hpp"
#include "scene/theme.hpp"

#include <algorithm>

namespace epi {
namespace {

/// With fewer terms than this, a tour is a scribble or a shadow.
constexpr std::size_t least_terms_for_tour = std::size_t{1} << 14;

bool is_traced_picture(const Source& source) {
    const auto* const preset = std::get_if<PresetSource>(&source);
    return preset != nullptr ? is_picture_preset(preset->name) : is_picture(source);
}

/// True if the scene names an N, or a number of samples, and none of them is enough for a tour.
bool asks_for_few_terms(const Scene& scene) {
    std::optional<std::size_t> most = scene.terms.number();
    for (const Keyframe& keyframe : scene.motion.keyframes)
        if (const std::optional<double> terms = keyframe.values[Keyframe::terms])
            most = std::max(most.value_or(0), static_cast<std::size_t>(*terms));
    const CurveSettings& curve = scene.curve;
    const bool has_few_samples = curve.samples.number().value_or(SIZE_MAX) < least_terms_for_tour ||
                                 curve.method == Method::dft || curve.frequencies == Frequencies::positive;
    return most.value_or(SIZE_MAX) < least_terms_for_tour || has_few_samples;
}

/// True if the scene has a setting that was made for outlines, or a view that cannot show tones.
bool suits_only_edges(const Scene& scene) {
    const CurveSettings& curve = scene.curve;
    const TraceOptions& trace = curve.reading.trace;
    return curve.split || trace.threshold || trace.speck || scene.tolerance || curve.second || curve.reading.space ||
           curve.quaternion || scene.look.wave;
}

} // namespace

bool traces_picture(const CurveSettings& curve) {
    return is_traced_picture(curve.source) || (curve.second && is_traced_picture(curve.second->source));
}

TraceOptions trace_options_for(const Scene& scene) {
    TraceOptions options = scene.curve.reading.trace;
    const bool may_be_tour = options.method == Tracing::automatic || options.method == Tracing::tour;
    // No other model may depend on the look, or a change of theme would build it again.
    if (!may_be_tour || !traces_picture(scene.curve)) {
        options.context = {};
        return options;
    }
    const bool asks_for_tour = options.method == Tracing::tour || options.detail || options.vignette ||
                               options.dense_where != DenseWhere::automatic;
    options.context.is_allowed = asks_for_tour || !(asks_for_few_terms(scene) || suits_only_edges(scene));
    options.context.on_paper = is_paper(scene.look);
    return options;
}

void use_plotter_pen(Scene& scene) {
    const Plot& plot = scene.plot;
    scene.curve.reading.trace.context.pen = {.width = plot.pen_width,
                                             .area_width = plot.paper.width - 2 * plot.margin,
                                             .area_height = plot.paper.height - 2 * plot.margin};
}

} // namespace epi
