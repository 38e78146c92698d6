#include "analysis/plane_analysis.hpp"

#include "analysis/coefficients.hpp"
#include "analysis/dense_line.hpp"
#include "analysis/source_sampling.hpp"
#include "series/ordering.hpp"
#include "series/reference.hpp"
#include "series/synthesis.hpp"
#include "system/parallel.hpp"

#include <algorithm>

namespace epi {
namespace {

std::vector<Point> thinned(const std::vector<Point>& points) {
    constexpr std::size_t most_points = 2048;
    const std::size_t count = std::min(most_points, points.size());
    std::vector<Point> kept(count);
    for (std::size_t i = 0; i < count; ++i) kept[i] = points[i * points.size() / count];
    return kept;
}

/// True if the curve ends visibly far from its start. `outline` is a thinned copy of it.
bool ends_far_from_start(const Samples& samples, const std::vector<Point>& outline) {
    constexpr double visible_gap = 0.02; // of the curve's size
    Box box;
    for (const Point point : outline) box.add(point);
    return length(samples.end - samples.points.front()) > visible_gap * box.size();
}

/// The points of as many chains as can be drawn as dots.
std::vector<Point> dots_of(const std::vector<Samples>& chains) {
    constexpr std::size_t most_dots = 65536;
    std::vector<Point> dots;
    for (const Samples& chain : chains)
        if (dots.size() + chain.points.size() <= most_dots)
            dots.insert(dots.end(), chain.points.begin(), chain.points.end());
    return dots;
}

PlaneCurve curve_of_terms(Series series, const CurveSettings& settings, const Cancellation& cancellation) {
    // Given terms keep their order unless another is asked for. A combination sorts its result itself.
    if (settings.order != Ordering::automatic && !settings.second)
        sort_chains(series, order_for(settings.order), cancellation);
    return {.series = std::move(series), .hints = {.keep_all = true}};
}

/// A real function needs only one circle for each harmonic, since only the height of the tip counts.
PlaneCurve curve_of_function(SampledSource sampled, CurveSettings settings, Fft& fft, Job& job) {
    Samples& samples = sampled.chains.front();
    for (Point& point : samples.points) point.real(0);
    samples.end.real(0);
    PlaneCurve curve{.source = {.samples = thinned(samples.points)},
                     .kind = TimeFunction{},
                     .origin = sampled.origin,
                     .hints = {.may_jump = true}};

    settings.frequencies = Frequencies::signed_;
    curve.series = transform_in_plane(std::move(sampled.chains), settings, fft, job);
    Chain& chain = curve.series.curves.front();
    chain = split_axes(chain, chain.terms.size()).second;
    chain.terms.front().coefficient.real(0);
    if (settings.order != Ordering::radius) sort_terms(chain.terms, Order::frequency);
    return curve;
}

PlaneCurve curve_of_samples(SampledSource sampled, const CurveSettings& settings, Fft& fft, Job& job) {
    const bool interpolates = sampled.is_input_points || settings.frequencies == Frequencies::positive;
    PlaneCurve curve{.source = {.strokes = std::move(sampled.drawing.strokes),
                                .artwork = sampled.drawing.artwork,
                                .dots = interpolates ? dots_of(sampled.chains) : std::vector<Point>(),
                                .samples = thinned(sampled.chains.front().points)},
                     .origin = sampled.origin,
                     .hints = {.keep_all = interpolates, .may_jump = sampled.may_jump}};
    curve.origin.jumps_back = sampled.may_jump && ends_far_from_start(sampled.chains.front(), curve.source.samples);
    if (curve.source.artwork.dense && sampled.chains.size() == 1)
        curve.coloured_pen = coloured_pen_of(sampled.chains.front(), curve.source.artwork);
    curve.series = transform_in_plane(std::move(sampled.chains), settings, fft, job);
    return curve;
}

PlaneCurve curve_of(Subject subject, const AnalysisSettings& settings, Fft& fft, Job& job) {
    if (auto* const series = std::get_if<Series>(&subject.content))
        return curve_of_terms(std::move(*series), settings.curve, job.cancellation);
    const auto* const formula = std::get_if<Formula>(&subject.content);
    const bool is_function = formula != nullptr && formula->is_function_of_time;
    SampledSource sampled = sample_subject(std::move(subject), false, settings, job);
    if (is_function) return curve_of_function(std::move(sampled), settings.curve, fft, job);
    return curve_of_samples(std::move(sampled), settings.curve, fft, job);
}

Box fitted_bounds(const PlaneGeometry& plane) {
    const SourceShapes& source = plane.source;
    Box bounds;
    for (const Stroke& stroke : source.strokes) bounds.add(stroke.bounds());
    for (const Stroke& stroke : source.backdrop) bounds.add(stroke.bounds());
    if (plane.is<TimeFunction>()) {
        // At a jump, the tip swings out sideways without bound as N grows. So only the first circles are kept in view.
        constexpr std::size_t first_terms = 4;
        for (const Point sample : source.samples) bounds.add(sample);
        add_swept_circles(bounds, *plane.series, first_terms);
    } else if (source.strokes.empty() || !source.dots.empty()) {
        // There are no strokes to go by, or the series may swing wide between its dots.
        for (const auto& series : {plane.series, plane.morph_target(), plane.operands()})
            if (series) bounds.add(bounds_of(*series));
    }
    return bounds;
}

} // namespace

PlaneCurve analyse_in_plane(Subject subject, const AnalysisSettings& settings, Fft& fft, Job& job) {
    if (settings.curve.flip_y) mirror(subject);
    std::vector<Stroke> backdrop = std::move(subject.backdrop);
    const std::optional<double> period_seconds = subject.period_seconds;
    PlaneCurve curve = curve_of(std::move(subject), settings, fft, job);
    curve.source.backdrop = std::move(backdrop);
    curve.origin.period_seconds = period_seconds;
    return curve;
}

ModelDraft draft_of(PlaneCurve curve) {
    const auto series = std::make_shared<const Series>(std::move(curve.series));
    PlaneGeometry plane{
        .series = series, .uncut = series, .source = std::move(curve.source), .kind = std::move(curve.kind)};
    if (const Artwork& artwork = plane.source.artwork; artwork.dense && plane.is<PlainCurve>())
        plane.dense = std::make_shared<const DenseLine>(*series, artwork, std::move(curve.coloured_pen));
    const Box bounds = fitted_bounds(plane);
    return {.model = {.geometry = std::move(plane), .origin = curve.origin, .bounds = bounds}, .hints = curve.hints};
}

Box bounds_of(const Series& series) {
    const auto boxes = parallel_runs(series.curves.size(), 1, [&](std::size_t index, std::size_t /*end*/) {
        return curve_bounds(series.curves[index].terms);
    });
    Box bounds;
    for (const Box& box : boxes) bounds.add(box);
    return bounds;
}

void add_swept_circles(Box& bounds, const Series& series, std::size_t count) {
    constexpr int steps = 251; // A prime, so that the times do not fall in step with any low frequency.
    if (series.total_terms(count) > short_chain_terms) return;
    for (const Chain& chain : series.curves)
        for (int step = 0; step < steps; ++step) {
            const std::vector<Point> joints = partial_sums(chain.first(count), static_cast<double>(step) / steps);
            for (std::size_t j = 1; j < joints.size(); ++j)
                bounds.add_disc(joints[j - 1], length(chain.terms[j].coefficient));
        }
}

} // namespace epi
