#include "analysis/snapshot.hpp"

#include "base/overloaded.hpp"
#include "series/morph.hpp"
#include "series/space.hpp"
#include "series/synthesis.hpp"

namespace epi {
namespace {

std::shared_ptr<const Series> smoothed_if_wanted(std::shared_ptr<const Series> series, const Truncation& truncation) {
    if (truncation.smoothing == Smoothing::none) return series;
    return std::make_shared<const Series>(smoothed(*series, truncation.terms, truncation.smoothing));
}

std::shared_ptr<const Series> blended_if_morph(const PlaneGeometry& plane, const Truncation& truncation) {
    const std::shared_ptr<const Series> target = plane.morph_target();
    if (!target) return plane.series;
    Series blended;
    blended.curves.push_back({.terms = blend_terms(plane.series->curves.front(), target->curves.front(),
                                                   truncation.terms, truncation.blend)});
    return std::make_shared<const Series>(std::move(blended));
}

} // namespace

Snapshot snapshot_of(const Scene& scene, std::shared_ptr<const Model> model) {
    const Moment moment = Timeline(scene, *model).recorded(0);
    return {.model = std::move(model), .scene = scene, .moment = moment};
}

Point3 TruncatedSeries::joint(std::size_t chain, double time, std::size_t terms) const {
    const auto sum_of = [&](const Chain& own) { return sum_at({.terms = own.first(std::min(count, terms))}, time); };
    return match(
        series,
        [&](const std::shared_ptr<const Series>& plane) {
            const Point sum = sum_of(plane->curves[chain]);
            return Point3(sum.real(), sum.imag(), 0);
        },
        [&](const SpaceSeries& space) {
            const auto axes = space.axes_of(chain);
            return Point3(sum_of(axes[0]).real(), sum_of(axes[1]).real(), sum_of(axes[2]).real());
        });
}

std::shared_ptr<const Series> TruncatedSeries::circles() const {
    return match(
        series, [](const std::shared_ptr<const Series>& plane) { return plane; },
        [](const SpaceSeries& space) { return std::make_shared<const Series>(radii_of(space)); });
}

TruncatedSeries truncated_series(const Model& model, const Truncation& truncation) {
    return match(
        model.geometry,
        [&](const PlaneGeometry& plane) {
            return TruncatedSeries{smoothed_if_wanted(blended_if_morph(plane, truncation), truncation),
                                   truncation.terms};
        },
        [&](const SpaceGeometry& space) {
            return TruncatedSeries{SpaceSeries(smoothed_if_wanted(space.series.coordinates(), truncation)),
                                   truncation.terms};
        });
}

Series smoothed(const Series& series, std::size_t count, Smoothing smoothing) {
    Series result;
    for (const Chain& chain : series.curves) result.curves.push_back(smooth(chain, count, smoothing));
    return result;
}

} // namespace epi
