#include "views/trail_cache.hpp"
#include "series/morph.hpp"
#include "views/line_sets.hpp"

#include <cmath>
#include <vector>

namespace epi {
namespace {

constexpr double dropped_px = 0.06;

/// How much of a morph one set of lines serves. Lines must not come from so far that floats blur them, and colours
/// are only nearly linear in the blend.
double blend_step(const Trail& trail, const ViewTransform& view) {
    constexpr double widest = 1.0 / 8;
    constexpr double most_views = 4; // that a line may travel
    double reach = 0;
    for (const auto& tables : {trail.tables, trail.target})
        for (const double radii : tables->plan().octaves->front().radii) reach += radii;
    const double views = reach * view.scale / std::max(view.size.width, view.size.height);
    return std::min(widest, std::exp2(std::floor(std::log2(most_views / views))));
}

LineSetBuilder::Inked inked(const PeriodicCurve& curve, std::vector<PenSpan> pen, const LineStyle& style) {
    return {&curve, style.shown(std::move(pen))};
}

LineSet plain_lines(const SeriesTables& tables, const ViewTransform& view, const LineStyle& style,
                    const Cancellation& cancellation) {
    std::vector<LineSetBuilder::Inked> curves;
    for (const Chain& chain : tables.plan().series->curves)
        curves.push_back(inked(tables[curves.size()], chain.pen, style));
    LineSetBuilder builder(view, style.ground);
    builder.add_curves(curves, cancellation);
    return builder.finish();
}

LineSet morph_lines(const Trail& trail, double first, double last, const ViewTransform& view, const LineStyle& style,
                    const Cancellation& cancellation) {
    const auto pen_at = [&](double blend) {
        return blend_pens(trail.tables->plan().series->curves[0].pen, trail.target->plan().series->curves[0].pen, blend,
                          Colour::hex(0xffc56e));
    };
    const BlendedCurve now((*trail.tables)[0], (*trail.target)[0], first);
    const BlendedCurve later((*trail.tables)[0], (*trail.target)[0], last);
    LineSetBuilder builder(view, style.ground);
    builder.add_morph(inked(now, pen_at(first), style), inked(later, pen_at(last), style), cancellation);
    return builder.finish();
}

} // namespace

std::vector<PenSpan> LineStyle::shown(std::vector<PenSpan> pen) const {
    for (PenSpan& span : pen) {
        span.begin = std::max(span.begin, jump);
        span.end = std::min(span.end, 1 - jump);
    }
    std::erase_if(pen, [&](const PenSpan& span) { return jump > 0 && span.begin >= span.end; });
    return travel ? with_travel(pen) : pen;
}

Point Trail::at(double time, double blend) const {
    return target ? BlendedCurve((*tables)[0], (*target)[0], blend).at(time) : (*tables)[0].at(time);
}

double Trail::scale_served() const {
    return dropped_px / std::max(tables->plan().error, target ? target->plan().error : 0);
}

Trail TrailCache::trail(const ChainDraw& chain, double scale, Deadline& deadline) {
    const double tolerance = dropped_px / std::exp2(std::ceil(std::log2(scale)));
    const std::tuple wanted(Identity(chain.series), Identity(chain.target), chain.count, tolerance);
    const auto plans = plans_.get(wanted, deadline, [=](const Plans* previous, const Cancellation& /*cancellation*/) {
        Plans made{{chain.series, chain.count, tolerance, previous != nullptr ? &previous->own : nullptr}};
        if (chain.target)
            made.target.emplace(chain.target, chain.count, tolerance,
                                previous != nullptr && previous->target ? &*previous->target : nullptr);
        return made;
    });
    if (!plans) return {.stale = true};

    const std::pair cuts(Identity(plans->own.cuts), plans->target ? Identity(plans->target->cuts) : Identity());
    const auto tables =
        tables_.get(cuts, deadline, [plans, &fft = fft_](const Trail* previous, const Cancellation& cancellation) {
            const Trail earlier = previous != nullptr ? *previous : Trail{};
            Trail made{std::make_shared<const SeriesTables>(plans->own, earlier.tables.get(), fft, cancellation)};
            if (plans->target)
                made.target =
                    std::make_shared<const SeriesTables>(*plans->target, earlier.target.get(), fft, cancellation);
            return made;
        });
    Trail trail = tables ? *tables : Trail{};
    trail.stale = !plans_.holds(wanted) || !tables_.holds(cuts);
    return trail;
}

LineDraw TrailCache::lines(const Trail& trail, double blend, const ViewTransform& view, const LineStyle& style,
                           Deadline& deadline) {
    if (!trail.tables) return {};
    const ViewTransform rounded = rounded_view(view);
    const double step = trail.target ? blend_step(trail, rounded) : 1;
    const double first = trail.target ? std::min(1 - step, std::floor(blend / step) * step) : 0;
    const auto lines =
        lines_.get({Identity(trail.tables), Identity(trail.target), first, rounded, style}, deadline,
                   [=](const Lines* /*previous*/, const Cancellation& cancellation) {
                       return Lines{trail.target ? morph_lines(trail, first, first + step, rounded, style, cancellation)
                                                 : plain_lines(*trail.tables, rounded, style, cancellation),
                                    first, first + step};
                   });
    if (!lines) return {};
    // Stale lines go on moving a little beyond their range, so that they do not part from the tip.
    const double share = lines->last > lines->first ? (blend - lines->first) / (lines->last - lines->first) : 0;
    return {.set = {lines, &lines->set}, .blend = std::clamp(share, -2.0, 3.0)};
}

} // namespace epi
