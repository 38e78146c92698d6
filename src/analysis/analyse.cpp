#include "analysis/analyse.hpp"
#include "analysis/space_analysis.hpp"
#include "analysis/steps.hpp"
#include "base/error.hpp"
#include "scene/sources.hpp"
#include "series/ordering.hpp"
#include "series/reference.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace epi {
namespace {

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

std::vector<Samples> sample_subject(Subject& subject, const AnalysisSettings& recipe, Analysed& result, Job& job) {
    const CurveSettings& analysis = recipe.analysis;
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
        samples.push_back(
            sample_formula(*content.formula, sample_counts(std::array{0.0}, recipe).front(), job.cancellation));
        result.model.start_angle = content.formula->begin / (content.formula->end - content.formula->begin);
        result.jumps = true;
    } else {
        own = analysis.samples == whole_count ||
              (automatic && (subject.own_points || (positive && content.drawing.listed)));
        samples = sample_drawing(content.drawing, own, recipe, job);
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

Analysed analyse(const Source& source, const AnalysisSettings& recipe, Fft& fft, Job& job) {
    Subject subject = load_subject(source, recipe.analysis, job);
    if (is_in_space(subject.content, recipe.analysis))
        return analyse_in_space(std::move(subject), source, recipe, fft, job);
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
        std::vector<Samples> samples = sample_subject(subject, recipe, result, job);
        CurveSettings analysis = recipe.analysis;
        if (result.model.of_time) analysis.frequencies = Frequencies::signed_;
        result.series = transform_samples(std::move(samples), analysis, fft, job);
        if (result.model.of_time) fold_harmonics(result.series.curves.front(), analysis.order);
    } catch (const UsageError&) {
        throw;
    } catch (const Error& fault) {
        throw Error("{}: {}", source.label(), fault.what());
    }
    return result;
}

} // namespace epi
