#include "views/trail_cache.hpp"

#include "analysis/jump.hpp"
#include "series/morph.hpp"
#include "views/line_sets.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// The range of blends that one set of lines serves. Lines must not travel so far that floats blur them, and their
/// colours are only nearly linear in the blend.
double blend_step(const TrailTables& tables, const ViewTransform& view) {
    constexpr double widest_step = 1.0 / 8;
    constexpr double most_views_travelled = 4;
    double radius_sum = 0;
    for (const auto& each : {tables.own, tables.target})
        for (const double radii : each->plan().octaves->front().radii) radius_sum += radii;
    const double views_in_whole_morph = radius_sum * view.scale / std::max(view.size.width, view.size.height);
    return std::min(widest_step, std::exp2(std::floor(std::log2(most_views_travelled / views_in_whole_morph))));
}

LineSet plain_lines(const SeriesTables& tables, const ViewTransform& view, const LineStyle& style,
                    const Cancellation& cancellation) {
    const std::vector<Chain>& chains = tables.plan().series->curves;
    std::vector<CurveWithPen> curves;
    curves.reserve(chains.size());
    for (std::size_t index = 0; index < chains.size(); ++index)
        curves.push_back({.curve = &tables[index], .pen = style.drawn_spans(chains[index].pen)});
    LineSetBuilder builder(view, style.background);
    builder.add_curves(curves, cancellation);
    return builder.finish();
}

LineSet morph_lines(const TrailTables& tables, double first_blend, double last_blend, const ViewTransform& view,
                    const LineStyle& style, const Cancellation& cancellation) {
    const auto pen_at = [&](double blend) {
        return style.morph_spans(*tables.own->plan().series, *tables.target->plan().series, blend);
    };
    const MovingCurve curve{
        .own = &(*tables.own)[0], .target = &(*tables.target)[0], .first_blend = first_blend, .last_blend = last_blend};
    LineSetBuilder builder(view, style.background);
    builder.add_morph(curve, pen_at(first_blend), pen_at(last_blend), cancellation);
    return builder.finish();
}

/// The spans, with faint ones in the gaps between them.
std::vector<PenSpan> with_travel(std::span<const PenSpan> pen) {
    constexpr double travel_opacity = 0.4;
    std::vector<PenSpan> spans;
    double covered = 0;
    for (const PenSpan& span : pen) {
        if (span.begin > covered) spans.push_back({.begin = covered, .end = span.begin, .opacity = travel_opacity});
        spans.push_back(span);
        covered = span.end;
    }
    if (covered < 1) spans.push_back({.begin = covered, .end = 1, .opacity = travel_opacity});
    return spans;
}

} // namespace

std::vector<PenSpan> LineStyle::drawn_spans(std::vector<PenSpan> pen) const {
    if (own_pen) pen = *own_pen;
    pen = without_jump(std::move(pen), lift_at_start);
    return shows_travel ? with_travel(pen) : pen;
}

std::vector<PenSpan> LineStyle::morph_spans(const Series& series, const Series& target, double blend) const {
    constexpr Colour for_uncoloured_strokes = Colour::hex(0xffc56e);
    return drawn_spans(blend_pens(series.curves[0].pen, target.curves[0].pen, blend, for_uncoloured_strokes));
}

Point TrailTables::tip_at(double time, double blend) const {
    return target ? BlendedCurve((*own)[0], (*target)[0], blend).at(time) : (*own)[0].at(time);
}

double TrailTables::greatest_scale() const {
    return table_tolerance / std::max(own->plan().error, target ? target->plan().error : 0);
}

TrailTables TrailCache::tables(const ChainDraw& chain, double scale, Deadline& deadline) {
    // The scale is rounded up to a power of two, so that a zoom needs a new plan only now and then.
    const double tolerance = table_tolerance / std::exp2(std::ceil(std::log2(scale)));
    const std::tuple plans_key(Identity(chain.series), Identity(chain.target), chain.count, tolerance);
    const auto plan = [=](const Plans* previous, const Cancellation& /*cancellation*/) {
        Plans made{.own = {chain.series, chain.count, tolerance, previous != nullptr ? &previous->own : nullptr}};
        const TablePlan* const previous_target = previous != nullptr && previous->target ? &*previous->target : nullptr;
        if (chain.target) made.target.emplace(chain.target, chain.count, tolerance, previous_target);
        return made;
    };
    const auto plans = plans_.get(plans_key, deadline, plan);
    if (!plans) return {.stale = true};

    const std::pair tables_key(Identity(plans->own.cuts), plans->target ? Identity(plans->target->cuts) : Identity());
    const auto build = [plans, &fft = fft_](const TrailTables* previous, const Cancellation& cancellation) {
        const TrailTables earlier = previous != nullptr ? *previous : TrailTables{};
        TrailTables made{.own = std::make_shared<const SeriesTables>(plans->own, earlier.own.get(), fft, cancellation)};
        if (plans->target)
            made.target = std::make_shared<const SeriesTables>(*plans->target, earlier.target.get(), fft, cancellation);
        return made;
    };
    const auto built = tables_.get(tables_key, deadline, build);
    TrailTables result = built ? *built : TrailTables{};
    result.stale = !plans_.holds(plans_key) || !tables_.holds(tables_key);
    return result;
}

LineDraw TrailCache::lines(const TrailTables& tables, double blend, const ViewTransform& view, const LineStyle& style,
                           Deadline& deadline) {
    if (!tables.own) return {};
    const ViewTransform rounded = rounded_view(view);
    const double step = tables.target ? blend_step(tables, rounded) : 1;
    const double first = tables.target ? std::min(1 - step, std::floor(blend / step) * step) : 0;
    const auto build = [=](const Lines* /*previous*/, const Cancellation& cancellation) {
        return Lines{.set = tables.target ? morph_lines(tables, first, first + step, rounded, style, cancellation)
                                          : plain_lines(*tables.own, rounded, style, cancellation),
                     .first_blend = first,
                     .last_blend = first + step};
    };
    const auto made =
        lines_.get({Identity(tables.own), Identity(tables.target), first, rounded, style}, deadline, build);
    if (!made) return {};
    const double range = made->last_blend - made->first_blend;
    const double share = range > 0 ? (blend - made->first_blend) / range : 0;
    // Stale lines go on moving a little beyond their range, so that they do not part from the tip.
    return {.set = {made, &made->set}, .blend = std::clamp(share, -2.0, 3.0)};
}

} // namespace epi
