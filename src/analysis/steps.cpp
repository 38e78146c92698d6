#include "analysis/steps.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "curve/routing.hpp"
#include "series/ordering.hpp"
#include "series/transform.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <numeric>

namespace epi {
namespace {

constexpr std::size_t most_direct_points = 32768;
constexpr std::size_t positive_samples = 128; // few enough that the loops between them can be seen

/// About four samples to a pixel of the fitted view, as a power of four so that few plans are needed.
std::size_t samples_for_length(double length_px) {
    std::size_t count = 256;
    while (count < std::size_t{1} << 22U && static_cast<double>(count) < 4 * length_px) count *= 4;
    return count;
}

} // namespace

Samples sample_formula(const Formula& formula, std::size_t count, const Cancellation& cancellation) {
    Samples samples{std::vector<Point>(count), {}, {PenSpan{}}};
    for (std::size_t p = 0; p < count; ++p) {
        if (p % 4096 == 0) cancellation.check();
        samples.points[p] =
            formula.at(std::lerp(formula.begin, formula.end, static_cast<double>(p) / static_cast<double>(count)));
    }
    // The range leaves its end out, so the value there is the limit from inside.
    samples.end = formula.at(std::lerp(formula.begin, formula.end, 1 - 1e-15));
    return samples;
}

std::vector<std::size_t> sample_counts(std::span<const double> lengths, const AnalysisSettings& recipe) {
    const CurveSettings& analysis = recipe.analysis;
    std::size_t least = analysis.samples != automatic_count ? analysis.samples : recipe.least_samples;
    if (analysis.samples == automatic_count && analysis.frequencies == Frequencies::positive) least = positive_samples;
    if (analysis.samples == automatic_count && analysis.method == Method::dft) least = 4096;
    if (lengths.size() * least > limits::terms)
        throw Error("{} chains of {} terms are more than the limit of {} in all", grouped(lengths.size()),
                    grouped(least), grouped(limits::terms));
    std::vector<std::size_t> counts(lengths.size(), least);
    if (analysis.samples != automatic_count || analysis.frequencies == Frequencies::positive ||
        analysis.method == Method::dft)
        return counts;
    for (std::size_t i = 0; i < lengths.size(); ++i) counts[i] = std::max(least, samples_for_length(lengths[i]));
    while (std::reduce(counts.begin(), counts.end()) > limits::terms)
        for (std::size_t& count : counts) count = std::max(least, count / 4);
    return counts;
}

std::vector<Samples> sample_drawing(Drawing& drawing, bool own, const AnalysisSettings& recipe, Job& job) {
    const CurveSettings& analysis = recipe.analysis;
    if (analysis.split && drawing.strokes.size() > limits::curves)
        throw Error("more strokes than the limit of {} chains", grouped(limits::curves));
    if (!own || analysis.closure == Closure::retrace) close_strokes(drawing, analysis.closure);
    job.report("Routing", 0.35);
    if (!own && !analysis.split && !analysis.keep_order) route(drawing, job.cancellation);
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
    job.report("Sampling", 0.45);
    const double scale = fitted_scale(drawing.bounds(), default_size);
    std::vector<double> lengths(tours.size());
    if (analysis.samples == automatic_count)
        for (std::size_t i = 0; i < tours.size(); ++i) lengths[i] = arc_length(tours[i].path) * scale;
    const auto counts = sample_counts(lengths, recipe);
    return parallel_runs(tours.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
        return sample_by_length(tours[i], counts[i], job.cancellation);
    });
}

Series transform_samples(std::vector<Samples> samples, const CurveSettings& analysis, Fft& fft, Job& job) {
    job.report("Transforming", 0.6);
    std::vector<std::vector<Point>> bins;
    for (Samples& curve : samples) {
        const std::size_t count = curve.points.size();
        if (analysis.method == Method::dft && count > most_direct_points)
            throw Error("--method dft takes at most {} points, not {}; use fewer --samples",
                        grouped(most_direct_points), grouped(count));
        if (analysis.method == Method::simpson && count % 2 != 0)
            throw Error("--method simpson needs an even number of samples, not {}", count);
        if (analysis.method == Method::simpson) weight_for_simpson(curve.points, curve.end);
        bins.push_back(analysis.method == Method::dft ? direct_dft(curve.points, job.cancellation)
                                                      : std::move(curve.points));
    }
    if (analysis.method != Method::dft) transform(bins, fft, job.cancellation);
    job.report("Ordering", 0.75);
    const bool by_radius = analysis.combination == Combination::none && analysis.order != Ordering::frequency;
    Series series{std::vector<Chain>(bins.size())};
    parallel_each(bins.size(), 1, [&](std::size_t i) {
        const std::vector<Point> used = std::move(bins[i]);
        Chain& chain = series.curves[i];
        chain = {terms_of(used, analysis.frequencies, by_radius ? Order::radius : Order::frequency, job.cancellation),
                 std::move(samples[i].pen)};
        // Simpson's alternating weights fold a false copy of the spectrum in from half the sample rate.
        if (analysis.method == Method::simpson)
            std::erase_if(chain.terms, [&](const Term& term) {
                return 4 * static_cast<std::size_t>(std::abs(term.frequency)) >= used.size();
            });
    });
    return series;
}

} // namespace epi
