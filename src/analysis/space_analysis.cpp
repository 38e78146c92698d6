#include "analysis/space_analysis.hpp"

#include "analysis/coefficients.hpp"
#include "analysis/placing.hpp"
#include "analysis/source_sampling.hpp"
#include "analysis/subject.hpp"
#include "series/ordering.hpp"
#include "series/space.hpp"

namespace epi {
namespace {

/// The x, y and z of a subject's chains, before they are placed and ordered.
struct SpaceCurve {
    Series coordinates;
    SeriesOrigin origin;
    TermHints hints;
    bool has_own_order = false;
};

SpaceCurve space_curve_of_terms(const SpaceSeries& series, const CurveSettings& settings) {
    return {.coordinates = *series.coordinates(),
            .hints = {.keep_all = true},
            .has_own_order = settings.order == Ordering::automatic};
}

SpaceCurve space_curve_of(Subject subject, const AnalysisSettings& settings, Fft& fft, Job& job) {
    if (const auto* const series = std::get_if<SpaceSeries>(&subject.content))
        return space_curve_of_terms(*series, settings.curve);
    if (const auto* const series = std::get_if<Series>(&subject.content))
        return space_curve_of_terms(laid_flat(*series), settings.curve);
    SampledSource sampled = sample_subject(std::move(subject), true, settings, job);
    return {.coordinates = transform_in_space(std::move(sampled.chains), settings.curve, fft, job),
            .origin = sampled.origin,
            .hints = {.keep_all = sampled.is_input_points, .may_jump = sampled.may_jump}};
}

/// Sorts each chain's x, y and z alike, by the radii of its terms in space or by their frequencies.
void sort_in_space(Series& coordinates, Order order, const Cancellation& cancellation) {
    for (std::size_t first = 0; first < coordinates.curves.size(); first += axis_count) {
        const auto axes = std::span(coordinates.curves).subspan(first).first<axis_count>();
        const Permutation permutation(radii_of(axes).terms, order, cancellation);
        for (Chain& axis : axes) permutation.apply(axis.terms);
    }
}

std::vector<std::vector<Point3>> thinned_polylines(std::span<const Stroke> strokes) {
    constexpr std::size_t most_points = 8192;
    std::size_t points = 0;
    for (const Stroke& stroke : strokes) points += stroke.points.size();
    const std::size_t stride = 1 + points / most_points;
    std::vector<std::vector<Point3>> lines;
    for (const Stroke& stroke : strokes) {
        std::vector<Point3>& line = lines.emplace_back();
        const std::size_t last = stroke.points.size() - 1;
        for (std::size_t i = 0; i < last; i += stride) line.push_back(stroke.point3(i));
        line.push_back(stroke.point3(last));
    }
    return lines;
}

double lowest_z(std::span<const Stroke> strokes) {
    double lowest = infinity;
    for (const Stroke& stroke : strokes) lowest = std::min(lowest, std::ranges::min(stroke.heights));
    return lowest;
}

void check_settings_for_space(const Content& content, const CurveSettings& settings, Warnings& warnings) {
    if (settings.method != Method::fft || settings.frequencies != Frequencies::signed_)
        throw UsageError("--method and --frequencies are for curves in the plane");
    const Warnings::About about(warnings, source_label(settings.source));
    if (!has_z(content)) warnings.add("it has no z, so it lies flat");
    if (settings.quaternion && std::holds_alternative<SpaceSeries>(content))
        warnings.add("its terms are shown as they are, whatever --quaternion says");
}

} // namespace

ModelDraft analyse_in_space(Subject subject, const AnalysisSettings& settings, Fft& fft, Job& job) {
    // These three are in radii of the sphere that encloses the source.
    constexpr double floor_gap = 0.12;
    constexpr double framed_radius = 0.93;
    constexpr double visible_jump = 0.04;

    check_settings_for_space(subject.content, settings.curve, job.warnings);
    const Placing placing(settings.curve);
    const ViewAngles angles = subject.angles;
    std::vector<Stroke> strokes = strokes_in_space(subject.content);
    for (Stroke& stroke : strokes) placing.apply(stroke);
    const Sphere sphere = bounding_sphere(strokes);

    SpaceCurve curve = space_curve_of(std::move(subject), settings, fft, job);
    placing.apply_to_coordinates(curve.coordinates);
    if (!curve.has_own_order) sort_in_space(curve.coordinates, order_for(settings.curve.order), job.cancellation);
    const SpaceSeries series(std::move(curve.coordinates));
    SpaceGeometry space{.series = series,
                        .uncut = series,
                        .radii = std::make_shared<const Series>(radii_of(series)),
                        .source = thinned_polylines(strokes),
                        .sphere = sphere,
                        .floor = lowest_z(strokes) - floor_gap * sphere.radius,
                        .angles = angles};

    const double gap = length(space.source.back().back() - space.source.front().front());
    curve.origin.jumps_back = curve.hints.may_jump && gap > visible_jump * sphere.radius;
    // The camera puts the sphere's centre at the origin of the picture's plane.
    Box bounds;
    bounds.add_disc({}, framed_radius * sphere.radius);
    return {.model = {.geometry = std::move(space), .origin = curve.origin, .bounds = bounds}, .hints = curve.hints};
}

} // namespace epi
