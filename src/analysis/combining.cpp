#include "analysis/combining.hpp"

#include "analysis/coefficients.hpp"
#include "base/error.hpp"
#include "series/morph.hpp"

namespace epi {
namespace {

/// Scales and moves a series so that its box has this centre and size.
void fit_to(Series& series, Point centre, double size) {
    const Box box = bounds_of(series);
    const double factor = box.size() > 0 ? size / box.size() : 1;
    Similarity{.factor = factor, .shift = centre - factor * box.centre()}.apply(series);
}

/// The second curve is given the first one's place, size, direction and start, so that the morph moves as little as it
/// can.
PlaneCurve morph(PlaneCurve first, PlaneCurve second, const CurveSettings& settings) {
    similarity_of(settings).apply(first.series);
    const Box box = bounds_of(first.series);
    fit_to(second.series, box.centre(), box.size());
    align(first.series.curves.front(), second.series.curves.front());
    ChainPair pair = pair_up(first.series.curves.front(), second.series.curves.front());
    if (settings.order != Ordering::frequency) sort_together(pair);
    return {.series = {{std::move(pair.first)}},
            .kind = Morph{std::make_shared<const Series>(Series{{std::move(pair.second)}})},
            .origin = {.resampled = first.origin.resampled},
            .hints = {.may_jump = first.hints.may_jump || second.hints.may_jump}};
}

/// The placed and sorted curve of `chain`, which was computed term by term from two others.
PlaneCurve result_of(Chain chain, const PlaneCurve& first, const PlaneCurve& second, const CurveSettings& settings,
                     const Cancellation& cancellation) {
    PlaneCurve result{.series = {{std::move(chain)}},
                      .origin = {.resampled = first.origin.resampled, .start_angle = first.origin.start_angle},
                      .hints = {.keep_all = first.hints.keep_all && second.hints.keep_all,
                                .may_jump = first.hints.may_jump || second.hints.may_jump}};
    result.place(similarity_of(settings));
    sort_chains(result.series, order_for(settings.order), cancellation);
    return result;
}

PlaneCurve sum(const PlaneCurve& first, const PlaneCurve& second, const CurveSettings& settings,
               const Cancellation& cancellation) {
    Chain chain = weighted_sum(first.series.curves.front(), settings.weights.first, second.series.curves.front(),
                               settings.weights.second);
    return result_of(std::move(chain), first, second, settings, cancellation);
}

/// The operands are shown at the result's size, in a row to its left.
PlaneCurve convolution(PlaneCurve first, PlaneCurve second, const CurveSettings& settings,
                       const Cancellation& cancellation) {
    constexpr double spacing = 1.25; // in sizes of the result
    Chain chain = convolve(first.series.curves.front(), second.series.curves.front());
    PlaneCurve result = result_of(std::move(chain), first, second, settings, cancellation);
    result.origin.start_angle += second.origin.start_angle;

    const Box box = bounds_of(result.series);
    const double size = box.size() > 0 ? box.size() : 1;
    fit_to(first.series, box.centre() - 2 * spacing * size, size);
    fit_to(second.series, box.centre() - spacing * size, size);
    Series operands;
    operands.curves.push_back(std::move(first.series.curves.front()));
    operands.curves.push_back(std::move(second.series.curves.front()));
    sort_chains(operands, order_for(settings.order), cancellation);
    result.kind = Convolution{std::make_shared<const Series>(std::move(operands))};
    return result;
}

} // namespace

PlaneCurve combine(PlaneCurve first, PlaneCurve second, const CurveSettings& settings,
                   const Cancellation& cancellation) {
    const Combination combination = settings.second.value().combination;
    if (first.series.curves.size() > 1 || second.series.curves.size() > 1)
        throw Error("--{} needs one chain on each side; leave out --split", name_of(combination));
    switch (combination) {
    case Combination::convolve: return convolution(std::move(first), std::move(second), settings, cancellation);
    case Combination::morph: return morph(std::move(first), std::move(second), settings);
    case Combination::add: break;
    }
    return sum(first, second, settings, cancellation);
}

} // namespace epi
