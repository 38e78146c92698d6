#include "scene/analyse.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "curve/routing.hpp"
#include "curve/sampling.hpp"
#include "scene/sources.hpp"
#include "series/ordering.hpp"
#include "series/reference.hpp"
#include "series/transform.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

namespace epi {
namespace {

constexpr std::size_t most_direct_points = 32768;
constexpr std::size_t positive_samples = 128; // few enough that the loops between them can be seen

Samples sample_formula(const Formula& formula, std::size_t count, const Progress& progress) {
    Samples samples{std::vector<Point>(count), {}, {PenSpan{}}};
    for (std::size_t p = 0; p < count; ++p) {
        if (p % 4096 == 0) progress.check();
        samples.points[p] =
            formula.at(std::lerp(formula.begin, formula.end, static_cast<double>(p) / static_cast<double>(count)));
    }
    // The range leaves its end out, so the value there is the limit from inside.
    samples.end = formula.at(std::lerp(formula.begin, formula.end, 1 - 1e-15));
    return samples;
}

/// About four samples to a pixel of the fitted view, as a power of four so that few plans are needed.
std::size_t samples_for_length(double length_px) {
    std::size_t count = 256;
    while (count < std::size_t{1} << 22U && static_cast<double>(count) < 4 * length_px) count *= 4;
    return count;
}

std::vector<std::size_t> sample_counts(const std::vector<Tour>& tours, const Recipe& recipe, double scale) {
    const Analysis& analysis = recipe.analysis;
    std::size_t least = analysis.samples != automatic_count ? analysis.samples : recipe.least_samples;
    if (analysis.samples == automatic_count && analysis.frequencies == Frequencies::positive) least = positive_samples;
    if (analysis.samples == automatic_count && analysis.method == Method::dft) least = 4096;
    if (tours.size() * least > limits::terms)
        throw Error("{} chains of {} terms are more than the limit of {} in all", grouped(tours.size()), grouped(least),
                    grouped(limits::terms));
    std::vector<std::size_t> counts(tours.size(), least);
    if (analysis.samples != automatic_count || analysis.frequencies == Frequencies::positive ||
        analysis.method == Method::dft)
        return counts;
    for (std::size_t i = 0; i < tours.size(); ++i)
        counts[i] = std::max(least, samples_for_length(arc_length(tours[i].path) * scale));
    while (std::reduce(counts.begin(), counts.end()) > limits::terms)
        for (std::size_t& count : counts) count = std::max(least, count / 4);
    return counts;
}

std::vector<Samples> sample_drawing(Drawing& drawing, bool own, const Recipe& recipe, Progress& progress) {
    const Analysis& analysis = recipe.analysis;
    if (analysis.split && drawing.strokes.size() > limits::curves)
        throw Error("more strokes than the limit of {} chains", grouped(limits::curves));
    if (!own || analysis.closure == Closure::retrace) close_strokes(drawing, analysis.closure);
    progress.report("Routing", 0.35);
    if (!own && !analysis.split && !analysis.keep_order) route(drawing, progress);
    const std::size_t each = analysis.split ? 1 : drawing.strokes.size();
    std::vector<Samples> samples;
    std::vector<Tour> tours;
    for (std::size_t first = 0; first < drawing.strokes.size(); first += each) {
        const auto strokes = std::span(drawing.strokes).subspan(first, each);
        if (own)
            samples.push_back(own_points(strokes, drawing.listed));
        else
            tours.push_back(make_tour(strokes, analysis.closure));
    }
    if (own) return samples;
    progress.report("Sampling", 0.45);
    const auto counts = sample_counts(tours, recipe, fitted_scale(drawing.bounds(), default_size));
    return parallel_runs(tours.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
        return sample_by_length(tours[i], counts[i], progress);
    });
}

Series transform_samples(std::vector<Samples> samples, const Analysis& analysis, Fft& fft, Progress& progress) {
    progress.report("Transforming", 0.6);
    std::vector<std::vector<Point>> bins;
    for (Samples& curve : samples) {
        const std::size_t count = curve.points.size();
        if (analysis.method == Method::dft && count > most_direct_points)
            throw Error("--method dft takes at most {} points, not {}; use fewer --samples",
                        grouped(most_direct_points), grouped(count));
        if (analysis.method == Method::simpson && count % 2 != 0)
            throw Error("--method simpson needs an even number of samples, not {}", count);
        if (analysis.method == Method::simpson) weight_for_simpson(curve.points, curve.end);
        bins.push_back(analysis.method == Method::dft ? direct_dft(curve.points, progress) : std::move(curve.points));
    }
    if (analysis.method != Method::dft) transform(bins, fft, progress);
    progress.report("Ordering", 0.75);
    const bool by_radius = analysis.combination == Combination::none && analysis.order != Ordering::frequency;
    Series series{std::vector<Chain>(bins.size())};
    parallel_each(bins.size(), 1, [&](std::size_t i) {
        const std::vector<Point> used = std::move(bins[i]);
        Chain& chain = series.curves[i];
        chain = {terms_of(used, analysis.frequencies, by_radius ? Order::radius : Order::frequency, progress),
                 std::move(samples[i].pen)};
        // Simpson's alternating weights fold a false copy of the spectrum in from half the sample rate.
        if (analysis.method == Method::simpson)
            std::erase_if(chain.terms, [&](const Term& term) {
                return 4 * static_cast<std::size_t>(std::abs(term.frequency)) >= used.size();
            });
    });
    return series;
}

void mirror(Content& content) {
    content.drawing.transform(Affine::scaling(1, -1));
    for (Chain& chain : content.series.curves)
        for (Term& term : chain.terms) term = {-term.frequency, term.colour, std::conj(term.coefficient)};
    if (content.formula) content.formula->at = [at = content.formula->at](double t) { return std::conj(at(t)); };
}

void note_course(Samples& samples, Analysed& result) {
    constexpr std::size_t most = 2048;
    Model& model = result.model;
    if (model.of_time) samples.end.real(0);
    const std::size_t count = std::min(most, samples.points.size());
    Box box;
    for (std::size_t i = 0; i < count; ++i)
        box.add(model.course.emplace_back(samples.points[i * samples.points.size() / count]));
    model.jumps_back =
        result.jumps && !model.of_time && length(samples.end - samples.points.front()) > 0.02 * box.size();
}

/// One circle for each harmonic, whose tip has the function's value as its height.
void fold_harmonics(Chain& chain, Ordering order) {
    chain = split_axes(chain, chain.terms.size()).second;
    chain.terms.front().coefficient.real(0);
    if (order != Ordering::radius) sort_terms(chain.terms, Order::frequency);
}

std::vector<Samples> sample_subject(Subject& subject, const Recipe& recipe, Analysed& result, Progress& progress) {
    const Analysis& analysis = recipe.analysis;
    Content& content = subject.content;
    const bool automatic = analysis.samples == automatic_count;
    const bool positive = analysis.frequencies == Frequencies::positive;
    std::vector<Samples> samples;
    bool own = false;
    if (content.formula) content.drawing.strokes = strokes_of(content);
    result.model.of_time = content.formula && content.formula->of_time;
    if (result.model.of_time) content.drawing.strokes.clear();
    if (content.formula &&
        (result.model.of_time || analysis.closure == Closure::automatic || analysis.closure == Closure::jump)) {
        if (analysis.samples == whole_count) throw Error("a formula has no points of its own; give --samples a number");
        samples.push_back(sample_formula(*content.formula,
                                         sample_counts({Tour{{.points = {Point()}}}}, recipe, 0).front(), progress));
        result.model.start_angle = content.formula->begin / (content.formula->end - content.formula->begin);
        result.jumps = true;
    } else {
        own = analysis.samples == whole_count ||
              (automatic && (subject.own_points || (positive && content.drawing.listed)));
        samples = sample_drawing(content.drawing, own, recipe, progress);
        result.jumps = analysis.closure == Closure::jump;
    }
    if (result.model.of_time)
        for (Point& z : samples.front().points) z.real(0);
    note_course(samples.front(), result);
    result.model.resampled = automatic && !own && !positive && analysis.method != Method::dft;
    if ((own || positive) && !result.model.of_time) {
        result.model.default_terms = whole_count;
        for (const Samples& curve : samples)
            if (result.model.dots.size() + curve.points.size() <= 65536)
                result.model.dots.insert(result.model.dots.end(), curve.points.begin(), curve.points.end());
    }
    result.model.strokes = std::move(content.drawing.strokes);
    result.model.artwork = content.drawing.artwork;
    return samples;
}

} // namespace

std::vector<Stroke> strokes_of(const Content& content) {
    std::vector<Stroke> strokes = content.drawing.strokes;
    if (content.formula) {
        Samples samples = sample_formula(*content.formula, 16384, {});
        Stroke& stroke = strokes.emplace_back(Stroke{.points = std::move(samples.points)});
        const bool closes = length(samples.end - stroke.points.front()) < 1e-9 * stroke.bounds().size();
        stroke.points.push_back(closes ? stroke.points.front() : samples.end);
    }
    for (const Chain& chain : content.series.curves) {
        strokes.push_back({.points = evaluate_period(chain.terms, 4096)});
        strokes.back().close();
    }
    return strokes;
}

Analysed analyse(const Source& source, const Recipe& recipe, Fft& fft, Progress& progress) {
    Subject subject = load_subject(source, recipe.analysis, progress);
    if (recipe.analysis.flip_y) mirror(subject.content);
    Analysed result;
    result.model = {.backdrop = std::move(subject.backdrop),
                    .default_terms = automatic_count,
                    .period_seconds = subject.period_seconds};
    result.given_as_terms = !subject.content.series.curves.empty();
    if (result.given_as_terms) {
        result.series = std::move(subject.content.series);
        result.model.default_terms = whole_count;
        return result;
    }
    try {
        std::vector<Samples> samples = sample_subject(subject, recipe, result, progress);
        Analysis analysis = recipe.analysis;
        if (result.model.of_time) analysis.frequencies = Frequencies::signed_;
        result.series = transform_samples(std::move(samples), analysis, fft, progress);
        if (result.model.of_time) fold_harmonics(result.series.curves.front(), analysis.order);
    } catch (const UsageError&) {
        throw;
    } catch (const Error& fault) {
        throw Error("{}: {}", source.label(), fault.what());
    }
    return result;
}

} // namespace epi
