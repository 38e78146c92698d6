#include "analysis/source_sampling.hpp"

#include "analysis/subject.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "curve/routing.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace epi {
namespace {

/// About four samples for each pixel of a path's length. It is a power of four, so that few FFT plans are needed.
std::size_t samples_for_length(double pixels) {
    constexpr std::size_t fewest = 256;
    constexpr std::size_t most = std::size_t{1} << 22U;
    std::size_t count = fewest;
    while (count < most && static_cast<double>(count) < 4 * pixels) count *= 4;
    return count;
}

/// The number of samples that every chain has, if the settings fix one.
std::optional<std::size_t> fixed_sample_count(const CurveSettings& curve) {
    constexpr std::size_t for_direct_dft = 4096;
    constexpr std::size_t for_positive_frequencies = 128; // So few that the loops between them can be seen.
    if (curve.samples.number()) return curve.samples.number();
    if (curve.method == Method::dft) return for_direct_dft;
    if (curve.frequencies == Frequencies::positive) return for_positive_frequencies;
    return std::nullopt;
}

/// A dense line bends at every point of its tour, however short it is in pixels.
std::size_t samples_for_dense_line(const Stroke& path) {
    constexpr std::size_t samples_in_segment = 4;
    return std::bit_ceil(samples_in_segment * path.segment_count());
}

/// The number of samples for each chain. `wanted` has those that their shapes need.
std::vector<std::size_t> sample_counts(std::span<const std::size_t> wanted, const AnalysisSettings& settings) {
    const std::optional<std::size_t> fixed = fixed_sample_count(settings.curve);
    const std::size_t least = fixed.value_or(settings.least_samples);
    if (wanted.size() * least > limits::terms)
        throw Error("{} chains of {} terms are more than the limit of {} in all", grouped(wanted.size()),
                    grouped(least), grouped(limits::terms));
    std::vector<std::size_t> counts(wanted.size(), least);
    if (fixed) return counts;
    for (std::size_t i = 0; i < wanted.size(); ++i) counts[i] = std::max(least, wanted[i]);
    while (std::reduce(counts.begin(), counts.end()) > limits::terms)
        for (std::size_t& count : counts) count = std::max(least, count / 4);
    return counts;
}

/// The strokes of each chain: all in one, or one in each.
std::vector<std::span<const Stroke>> strokes_by_chain(const Drawing& drawing, bool split) {
    if (!split) return {drawing.strokes};
    std::vector<std::span<const Stroke>> chains;
    chains.reserve(drawing.strokes.size());
    for (const Stroke& stroke : drawing.strokes) chains.emplace_back(&stroke, 1);
    return chains;
}

void check_chain_count(const Drawing& drawing, bool split) {
    if (split && drawing.strokes.size() > limits::curves)
        throw Error("more strokes than the limit of {} chains", grouped(limits::curves));
}

/// The number of pixels in one unit, when the drawing is fitted to a picture of the default size.
double pixels_per_unit(const Drawing& drawing) {
    if (drawing.in_space()) return default_size.height / (2 * bounding_sphere(drawing.strokes).radius);
    return fitted_scale(drawing.bounds(), default_size);
}

std::vector<Samples> take_input_points(Drawing& drawing, const CurveSettings& curve) {
    check_chain_count(drawing, curve.split);
    // The series closes the curve by itself. Only retracing adds points that it could not guess.
    if (curve.closure == Closure::retrace) close_strokes(drawing, curve.closure);
    std::vector<Samples> samples;
    for (const auto strokes : strokes_by_chain(drawing, curve.split))
        samples.push_back(input_points(strokes, drawing.listed));
    return samples;
}

/// The subject's strokes. A drawing's are moved out of it.
Drawing take_drawing(Content& content, bool in_space) {
    auto* const given = std::get_if<Drawing>(&content);
    if (given != nullptr && !in_space) return std::move(*given);
    Drawing drawing{.strokes = in_space ? strokes_in_space(content) : strokes_in_plane(content)};
    if (given != nullptr) {
        drawing.listed = given->listed;
        drawing.explicit_ends = given->explicit_ends;
    }
    return drawing;
}

/// False if the formula's line is to be closed like any stroke, and then sampled by length.
bool is_sampled_in_t(const Formula& formula, bool in_space, Closure closure) {
    return (formula.is_function_of_time && !in_space) || closure == Closure::automatic || closure == Closure::jump;
}

} // namespace

double last_t_of(const Formula& formula) {
    return std::lerp(formula.begin, formula.end, 1 - 1e-15);
}

Samples sample_formula(const Formula& formula, std::size_t count, bool with_z, const Cancellation& cancellation) {
    constexpr std::size_t points_between_checks = 4096;
    Samples samples{.points = std::vector<Point>(count), .pen = {PenSpan{}}};
    if (with_z) samples.heights.resize(count);
    for (std::size_t i = 0; i < count; ++i) {
        if (i % points_between_checks == 0) cancellation.check();
        const double t = std::lerp(formula.begin, formula.end, static_cast<double>(i) / static_cast<double>(count));
        samples.points[i] = formula.at(t);
        if (with_z && formula.height) samples.heights[i] = formula.height(t);
    }
    samples.end = formula.at(last_t_of(formula));
    return samples;
}

std::vector<Samples> resample_drawing(Drawing& drawing, const AnalysisSettings& settings, Job& job) {
    const CurveSettings& curve = settings.curve;
    check_chain_count(drawing, curve.split);
    close_strokes(drawing, curve.closure);
    job.report("Routing", 0.35);
    // Routing knows only x and y, so strokes in space keep their order.
    if (!curve.split && !curve.keep_order && !drawing.in_space()) route(drawing, job.cancellation);
    std::vector<Tour> tours;
    for (const auto strokes : strokes_by_chain(drawing, curve.split))
        tours.push_back(make_tour(strokes, curve.closure));

    job.report("Sampling", 0.45);
    std::vector<std::size_t> wanted(tours.size());
    if (curve.samples.is_automatic()) {
        const double scale = pixels_per_unit(drawing);
        for (std::size_t i = 0; i < tours.size(); ++i)
            wanted[i] = drawing.artwork.dense ? samples_for_dense_line(tours[i].path)
                                              : samples_for_length(arc_length(tours[i].path) * scale);
    }
    const std::vector<std::size_t> counts = sample_counts(wanted, settings);
    return parallel_runs(tours.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
        return sample_by_length(tours[i], counts[i], job.cancellation);
    });
}

SampledSource sample_subject(Subject subject, bool in_space, const AnalysisSettings& settings, Job& job) {
    const CurveSettings& curve = settings.curve;
    SampledSource result{.drawing = take_drawing(subject.content, in_space)};
    const auto* const formula = std::get_if<Formula>(&subject.content);
    if (formula != nullptr && is_sampled_in_t(*formula, in_space, curve.closure)) {
        if (curve.samples.is_all()) throw Error("a formula has no points of its own; give --samples a number");
        const std::size_t count = sample_counts(std::array{samples_for_length(0)}, settings).front();
        result.chains.push_back(sample_formula(*formula, count, in_space, job.cancellation));
        result.origin.start_angle = formula->begin / (formula->end - formula->begin);
        result.may_jump = true;
    } else {
        const bool loops_between_points = curve.frequencies == Frequencies::positive && result.drawing.listed;
        const bool suits_input_points = (subject.use_input_points && !in_space) || loops_between_points;
        result.is_input_points = curve.samples.is_all() || (curve.samples.is_automatic() && suits_input_points);
        result.chains = result.is_input_points ? take_input_points(result.drawing, curve)
                                               : resample_drawing(result.drawing, settings, job);
        result.may_jump = curve.closure == Closure::jump;
    }
    result.origin.resampled = !result.is_input_points && !fixed_sample_count(curve);
    return result;
}

} // namespace epi
