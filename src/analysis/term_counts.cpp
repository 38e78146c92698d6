#include "analysis/term_counts.hpp"

#include "analysis/dense_line.hpp"
#include "analysis/plane_analysis.hpp"
#include "base/error.hpp"
#include "base/overloaded.hpp"
#include "series/convergence.hpp"
#include "series/space.hpp"
#include "system/parallel.hpp"

#include <algorithm>

namespace epi {
namespace {

/// An error of so many pixels cannot be seen.
constexpr double invisible_error = 0.25;
/// A chosen N may be this much larger than the least that would do. Finding the very least takes longer.
constexpr double search_slack = 0.03;

/// The tolerance in the curve's units.
double tolerance_of(const Model& model, const AnalysisSettings& settings) {
    return settings.tolerance.value_or(invisible_error) / fitted_scale(model.bounds, settings.size);
}

/// The series that must be within the tolerance for one chain of the model to be.
std::span<const Chain> parts_of_chain(const Geometry& geometry, std::size_t index) {
    return match(
        geometry, [&](const PlaneGeometry& plane) { return std::span(plane.series->curves).subspan(index, 1); },
        [&](const SpaceGeometry& space) { return std::span<const Chain>(space.series.axes_of(index)); });
}

/// Every series that the model draws.
std::vector<std::shared_ptr<const Series>> drawn_series(const Geometry& geometry) {
    using List = std::vector<std::shared_ptr<const Series>>;
    List all = match(
        geometry, [](const PlaneGeometry& plane) { return List{plane.series, plane.morph_target(), plane.operands()}; },
        [](const SpaceGeometry& space) { return List{space.series.coordinates()}; });
    std::erase(all, nullptr);
    return all;
}

/// The series with each chain cut to its count. Each run of `parts` curves is one chain.
Series cut_to(const Series& series, std::span<const std::size_t> counts, std::size_t parts) {
    Series cut;
    for (std::size_t index = 0; index < series.curves.size(); ++index) {
        const Chain& chain = series.curves[index];
        const std::span<const Term> kept = chain.first(counts[std::min(index / parts, counts.size() - 1)]);
        cut.curves.push_back({.terms = {kept.begin(), kept.end()}, .pen = chain.pen});
    }
    return cut;
}

/// True if the model's first chain needs more terms than a short chain has.
bool is_more_than_short_chain(const Geometry& geometry, double tolerance) {
    const Chain& first = *match(
        geometry, [](const PlaneGeometry& plane) { return &plane.series->curves.front(); },
        [](const SpaceGeometry& space) { return &space.radii->curves.front(); });
    return rms_error(first, short_chain_terms) > tolerance;
}

std::size_t enough_terms(const Model& model, const TermHints& hints, const AnalysisSettings& settings,
                         const Cancellation& cancellation) {
    // No N makes a jump exact. If one still shows after many terms, these counts let its ringing be seen.
    constexpr std::size_t many_terms = 8192;
    constexpr double hopeless_error = 8; // in tolerances
    const std::size_t ringing_terms = model.is<TimeFunction>() ? 26 : 201;

    if (const DenseLine* const dense = model.dense_line(); dense != nullptr && !settings.tolerance)
        return terms_for_dense_line(*model.plane()->series, *dense);
    const double tolerance = tolerance_of(model, settings);
    // The scene has its own N, so the answer matters only if it is a short chain, whose circles are kept in view.
    if (settings.asks_for_many_terms && !hints.may_jump && is_more_than_short_chain(model.geometry, tolerance))
        return model.longest_chain();
    std::size_t enough = 1;
    for (const auto& series : drawn_series(model.geometry)) {
        const bool rings =
            hints.may_jump && !settings.tolerance &&
            truncation_error(series->curves, many_terms, cancellation).greatest > hopeless_error * tolerance;
        const std::size_t needed =
            rings ? ringing_terms : terms_for_error(series->curves, tolerance, search_slack, cancellation);
        enough = std::max(enough, needed);
    }
    return enough;
}

} // namespace

bool cut_each_chain(Model& model, const AnalysisSettings& settings, const Cancellation& cancellation) {
    std::vector<std::size_t> counts = settings.curve.terms_per_chain;
    if (settings.tolerance_is_per_chain)
        counts = parallel_runs(model.chain_count(), 1, [&](std::size_t index, std::size_t /*end*/) {
            return terms_for_error(parts_of_chain(model.geometry, index), tolerance_of(model, settings), search_slack,
                                   cancellation);
        });
    if (counts.empty()) return false;
    match(
        model.geometry,
        [&](PlaneGeometry& plane) { plane.series = std::make_shared<const Series>(cut_to(*plane.uncut, counts, 1)); },
        [&](SpaceGeometry& space) {
            space.series = SpaceSeries(cut_to(*space.uncut.coordinates(), counts, axis_count));
            space.radii = std::make_shared<const Series>(cut_to(*space.radii, counts, 1));
        });
    model.default_terms = model.longest_chain();
    return true;
}

Model choose_term_counts(ModelDraft draft, const AnalysisSettings& settings, const Cancellation& cancellation) {
    Model model = std::move(draft.model);
    const std::size_t listed = settings.curve.terms_per_chain.size();
    if (listed > 1 && model.chain_count() == 1)
        throw UsageError("--terms lists {} numbers, but there is one chain; --split gives each stroke its own", listed);
    if (listed > model.chain_count())
        throw UsageError("--terms lists {} numbers, but there are {} chains", listed, model.chain_count());

    const bool was_cut = cut_each_chain(model, settings, cancellation);
    const bool has_common_tolerance = settings.tolerance && !settings.tolerance_is_per_chain;
    const bool keeps_all = (was_cut || draft.hints.keep_all) && !has_common_tolerance;
    model.default_terms = keeps_all ? model.longest_chain() : enough_terms(model, draft.hints, settings, cancellation);
    if (const PlaneGeometry* plane = model.plane())
        add_swept_circles(model.bounds, *plane->series, model.default_terms);
    return model;
}

} // namespace epi
