#include "analysis/model.hpp"
#include "analysis/analyse.hpp"
#include "analysis/video_tracer.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "series/convergence.hpp"
#include "series/morph.hpp"
#include "series/ordering.hpp"
#include "series/reference.hpp"
#include "series/synthesis.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <memory>

namespace epi {
namespace {

constexpr double exact_looking = 0.25; // pixels
constexpr std::size_t ringing_terms = 201;
constexpr std::size_t ringing_harmonics = 26;
constexpr std::size_t short_chain = 16;
constexpr std::size_t quick_terms = std::size_t{1} << 15;

Box bounds_of(const Series& series) {
    Box box;
    const auto own = [&](std::size_t curve, std::size_t /*end*/) { return curve_bounds(series.curves[curve].terms); };
    for (const Box& part : parallel_runs(series.curves.size(), 1, own)) box.add(part);
    return box;
}

/// A short chain is itself the subject, so all of its circles should stay in view.
void add_sweep(Box& box, const Series& series, std::size_t count) {
    if (series.total_terms(count) > short_chain) return;
    for (const Chain& chain : series.curves)
        for (int step = 0; step < 251; ++step) {
            const auto joints = partial_sums(chain.first(count), step / 251.0);
            for (std::size_t j = 1; j < joints.size(); ++j)
                box.add_disc(joints[j - 1], length(chain.terms[j].coefficient));
        }
}

/// At a jump the tip swings out sideways without bound as N grows, so only the first circles are kept in view.
void add_function(Box& box, const Model& model) {
    constexpr std::size_t first_circles = 4;
    for (const Point z : model.course) box.add(z);
    add_sweep(box, *model.series, first_circles);
}

void place_all(Analysed& curve, Point factor, Point shift) {
    if (factor == Point(1) && shift == Point()) return;
    const Affine map = Affine::similarity(factor, shift);
    for (Chain& chain : curve.series.curves) place(chain, factor, shift);
    for (auto* strokes : {&curve.model.strokes, &curve.model.backdrop})
        for (Stroke& stroke : *strokes) stroke.transform(map);
    for (auto* points : {&curve.model.dots, &curve.model.course})
        for (Point& point : *points) point = map(point);
    curve.model.artwork.transform(map);
}

void place_in(Analysed& curve, Point centre, double size) {
    const Box box = bounds_of(curve.series);
    const double factor = box.size() > 0 ? size / box.size() : 1;
    place_all(curve, factor, centre - factor * box.centre());
}

void sort_all(Series& series, Ordering order, const Cancellation& cancellation = {}) {
    parallel_each(series.curves.size(), 1, [&](std::size_t curve) {
        sort_terms(series.curves[curve].terms, order == Ordering::frequency ? Order::frequency : Order::radius,
                   cancellation);
    });
}

/// The operands are shown at the result's size, in a row to its left.
std::shared_ptr<const Series> show_operands(std::array<Analysed, 2> operands, const Box& result, Ordering order) {
    Series shown;
    const double size = result.size() > 0 ? result.size() : 1;
    for (double place = -2; Analysed & operand : operands) {
        place_in(operand, result.centre() + 1.25 * size * place++, size);
        shown.curves.push_back(std::move(operand.series.curves.front()));
    }
    sort_all(shown, order);
    return std::make_shared<const Series>(std::move(shown));
}

void prepare_morph(Analysed& first, Analysed second, Ordering order) {
    const Box box = bounds_of(first.series);
    place_in(second, box.centre(), box.size());
    align(first.series.curves.front(), second.series.curves.front());
    ChainPair pair = pair_up(first.series.curves.front(), second.series.curves.front());
    if (order != Ordering::frequency) sort_together(pair);
    first.series = {{std::move(pair.first)}};
    first.model = {.target = std::make_shared<const Series>(Series{{std::move(pair.second)}}),
                   .default_terms = automatic_count,
                   .resampled = first.model.resampled};
}

Analysed combine(Analysed first, const AnalysisSettings& recipe, Fft& fft, Job& job) {
    const CurveSettings& analysis = recipe.analysis;
    const Point factor = analysis.scale * std::polar(1.0, analysis.rotate * pi / 180);
    if (analysis.combination == Combination::none && first.model.space) return first;
    if (analysis.combination == Combination::none) {
        place_all(first, factor, analysis.move);
        if (first.given_as_terms && analysis.order != Ordering::automatic)
            sort_all(first.series, analysis.order, job.cancellation);
        return first;
    }
    Analysed second = analyse(analysis.other, recipe, fft, job);
    if (first.model.space || second.model.space)
        throw Error("--{} is for curves in the plane",
                    combination_names.at(static_cast<std::size_t>(analysis.combination)));
    if (first.series.curves.size() > 1 || second.series.curves.size() > 1)
        throw Error("--{} needs one chain on each side; leave out --split",
                    combination_names.at(static_cast<std::size_t>(analysis.combination)));
    first.jumps = first.jumps || second.jumps;
    if (analysis.combination == Combination::morph) {
        place_all(first, factor, analysis.move);
        prepare_morph(first, std::move(second), analysis.order);
        return first;
    }
    const Chain& a = first.series.curves.front();
    const Chain& b = second.series.curves.front();
    const bool adding = analysis.combination == Combination::add;
    Analysed result{{{adding ? weighted_sum(a, analysis.weights.real(), b, analysis.weights.imag()) : convolve(a, b)}},
                    {},
                    false,
                    first.jumps};
    result.model.default_terms = std::min(first.model.default_terms, second.model.default_terms);
    result.model.resampled = first.model.resampled;
    result.model.start_angle = first.model.start_angle + (adding ? 0 : second.model.start_angle);
    place_all(result, factor, analysis.move);
    sort_all(result.series, analysis.order);
    if (!adding)
        result.model.operands =
            show_operands({std::move(first), std::move(second)}, bounds_of(result.series), analysis.order);
    return result;
}

std::size_t enough_terms(const Model& model, const AnalysisSettings& recipe, bool jumps,
                         const Cancellation& cancellation) {
    const double tolerance = recipe.tolerance.value_or(exact_looking) / fitted_scale(model.bounds, recipe.size);
    // The answer then matters only if it is a short chain, whose circles are kept in view.
    if (recipe.has_many_terms && !jumps && rms_error(model.series->curves.front(), short_chain) > tolerance)
        return whole_count;
    const std::size_t ringing = model.of_time ? ringing_harmonics : ringing_terms;
    std::size_t enough = 1;
    for (const auto& series : {model.space ? model.space->axes : model.series, model.target, model.operands}) {
        if (!series) continue;
        const bool hopeless = jumps && !recipe.tolerance && cut_error(series->curves, 8192).greatest > 8 * tolerance;
        enough = std::max(enough, hopeless ? ringing : terms_for_error(series->curves, tolerance, 0.03, cancellation));
    }
    return enough;
}

} // namespace

AnalysisSettings::AnalysisSettings(const Scene& scene) : analysis(scene.analysis), tolerance(scene.tolerance) {
    std::size_t most = scene.terms == whole_count ? 0 : scene.terms;
    for (const Keyframe& keyframe : scene.motion.keyframes)
        most = std::max(most, static_cast<std::size_t>(keyframe.values[Keyframe::terms].value_or(0)));
    if (scene.terms != whole_count) analysis.counts.clear();
    for (const std::size_t count : analysis.counts) most = std::max(most, count);
    analysis.reading.space = analysis.reading.space || analysis.quaternion;
    chooses_each = tolerance && analysis.split && scene.terms == automatic_count;
    if (analysis.method == Method::simpson) most = std::min(2 * most, limits::terms);
    least_samples = std::bit_ceil(std::max<std::size_t>(most, 16));
    if (!analysis.split && !analysis.source.film)
        least_samples = std::max<std::size_t>(least_samples, most <= quick_terms ? 2 * quick_terms : 1U << 20U);
    if (analysis.samples != automatic_count) least_samples = 0;
    if (analysis.order == Ordering::automatic && scene.smoothing != Smoothing::none)
        analysis.order = Ordering::frequency;
    has_many_terms = scene.terms > quick_terms && scene.terms != whole_count && !tolerance;
    if (tolerance) size = scene.size.value_or(default_size);
}

Scene coarse_scene(Scene scene) {
    if (scene.terms != whole_count) scene.terms = std::min(scene.terms, quick_terms);
    if (scene.analysis.samples != whole_count)
        scene.analysis.samples = std::min(scene.analysis.samples, 2 * quick_terms);
    for (Keyframe& keyframe : scene.motion.keyframes)
        if (auto& terms = keyframe.values[Keyframe::terms]) terms = std::min<double>(*terms, quick_terms);
    return scene;
}

Point Model::own_coefficient(const Term& term) const {
    if (start_angle == 0) return term.coefficient;
    if (start_angle == -0.5) return term.frequency % 2 == 0 ? term.coefficient : -term.coefficient;
    return times(term.coefficient, rotor(term.frequency, to_turn(-start_angle)));
}

double fitted_scale(const Box& bounds, Size size) {
    if (!(bounds.size() > 0)) return size.height / 2.0;
    return fitted_share / std::max(bounds.width() / size.width, bounds.height() / size.height);
}

void cut_each_chain(const AnalysisSettings& recipe, Series& series, Model& model, Job& job) {
    std::vector<std::size_t> counts = recipe.analysis.counts;
    const std::size_t chains = series.curves.size();
    if (counts.size() > chains && !model.of_film)
        throw UsageError("--terms lists {} numbers, but there {}", counts.size(),
                         chains == 1 ? "is one chain; --split gives each stroke its own"
                                     : fmt::format("are {} chains", chains));
    if (recipe.chooses_each)
        counts = parallel_runs(chains, 1, [&](std::size_t index, std::size_t /*end*/) {
            const auto own = model.space ? std::span(model.space->axes->curves).subspan(axis_count * index, axis_count)
                                         : std::span<const Chain>(series.curves).subspan(index, 1);
            return terms_for_error(own, recipe.tolerance.value_or(0) / fitted_scale(model.bounds, recipe.size), 0.03,
                                   job.cancellation);
        });
    if (counts.empty()) return;
    const auto cut = [&](Series& whole) {
        for (std::size_t index = 0; Chain & chain : whole.curves)
            chain.terms.resize(std::min(chain.terms.size(),
                                        counts[std::min(index++ * chains / whole.curves.size(), counts.size() - 1)]));
    };
    cut(series);
    model.default_terms = whole_count;
    if (!model.space) return;
    Series axes = *model.space->axes;
    cut(axes);
    model.space->axes = std::make_shared<const Series>(std::move(axes));
}

Model build_model(const AnalysisSettings& recipe, Fft& fft, Job& job) {
    if (recipe.analysis.source.film)
        return *VideoTracer(recipe, fft, VideoTracer::Pace::live).model_at(recipe.analysis.reading.page - 1, job);
    Analysed result = combine(analyse(recipe.analysis.source, recipe, fft, job), recipe, fft, job);
    job.report("Choosing terms", 0.9);
    Model model = std::move(result.model);
    const auto own = std::make_shared<Series>(std::move(result.series));
    model.series = own;
    for (const auto* strokes : {&model.strokes, &model.backdrop})
        for (const Stroke& stroke : *strokes) model.bounds.add(stroke.bounds());
    if (model.of_time) add_function(model.bounds, model);
    for (const auto& series : {model.series, model.target, model.operands})
        if (series && !model.of_time && !model.space && (model.strokes.empty() || !model.dots.empty()))
            model.bounds.add(bounds_of(*series));
    if (!(model.bounds.size() <= 4 * limits::coordinate))
        throw Error("{}: the curve is larger than the limit of {}", recipe.analysis.source.label(), limits::coordinate);
    cut_each_chain(recipe, *own, model, job);
    if (model.default_terms == automatic_count || (recipe.tolerance && !recipe.chooses_each))
        model.default_terms = enough_terms(model, recipe, result.jumps, job.cancellation);
    if (!model.space) add_sweep(model.bounds, *model.series, model.default_terms);
    return model;
}

Series smoothed(const Series& series, std::size_t count, Smoothing smoothing) {
    Series result;
    for (const Chain& chain : series.curves) result.curves.push_back(smooth(chain, count, smoothing));
    return result;
}

std::shared_ptr<const Series> kept_series(const Model& model, std::size_t count, Smoothing smoothing, double blend) {
    std::shared_ptr<const Series> series = model.space ? model.space->axes : model.series;
    if (model.target)
        series = std::make_shared<const Series>(
            Series{{{blend_terms(series->curves.front(), model.target->curves.front(), count, blend)}}});
    return smoothing == Smoothing::none ? series : std::make_shared<const Series>(smoothed(*series, count, smoothing));
}

} // namespace epi
