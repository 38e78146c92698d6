#include "views/trail.hpp"

#include "series/synthesis.hpp"
#include "views/line_sets.hpp"

#include <cmath>

namespace epi {
namespace {

/// The colours of a morph are only nearly linear in its blend, so one table of pens serves this much of it.
constexpr double pen_blend_step = 1.0 / 8;
/// A draft may be this many times less exact than a finished frame.
constexpr double draft_coarseness = 6;
/// The window's thread sums this many terms in a few milliseconds.
constexpr std::size_t most_terms_to_sum = std::size_t{1} << 21;

PenTable pen_table(const SeriesCurves& curves, double first_blend, const LineStyle& style) {
    PenTable table;
    if (curves.target) {
        const auto pen_at = [&](double blend) { return style.morph_spans(*curves.series, *curves.target, blend); };
        add_pen(table, pen_at(first_blend), pen_at(first_blend + pen_blend_step), style.background);
        return table;
    }
    for (const Chain& chain : curves.series->curves) {
        const std::vector<PenSpan> pen = style.drawn_spans(chain.pen);
        add_pen(table, pen, pen, style.background);
    }
    return table;
}

/// The scale that a view will have at the scene's deepest zoom.
double deepest_scale(const Moment& moment, double scale) {
    // Scales are later rounded up to a power of two. This keeps an exact one from rounding up in only some frames.
    constexpr double just_under = 1 - 1e-9;
    return std::max(scale, scale * (moment.range.deepest_zoom / moment.zoom) * just_under);
}

} // namespace

Point TrailSource::tip_of(const ChainDraw& chain) const {
    if (!tables.own) return sum_at(chain.terms_of(0), chain.time);
    return tables.tip_at(chain.time - std::floor(chain.time), chain.blend);
}

std::optional<SeriesCurves> Trail::curves_for(const ChainDraw& chain, double scale, double tolerance) const {
    if (!survey_) return std::nullopt;
    const std::optional<int> bits = survey_->bits_for(chain.count, rounded_scale(scale), tolerance);
    if (!bits) return std::nullopt;
    return SeriesCurves{.series = survey_->series,
                        .target = survey_->target,
                        .count = chain.count,
                        .blend = survey_->target ? chain.blend : 0,
                        .bits = *bits};
}

TrailSource Trail::source(const FrameContext& frame, const ChainDraw& chain, double scale, TrailNeeds needs) {
    if (!frame.device_cuts_curves || needs.tables) {
        if (!needs.lines && !needs.tip && !needs.tables) return {};
        return {.tables = host_.tables(chain, scale, frame.deadline)};
    }

    const auto make_survey = [chain](const SplineSurvey* /*previous*/, const Cancellation& cancellation) {
        return SplineSurvey(chain.series, chain.target, cancellation);
    };
    survey_ = surveys_.get({Identity(chain.series), Identity(chain.target)}, frame.deadline, make_survey);
    TrailSource source{.on_device = curves_for(chain, scale, table_tolerance)};
    const bool is_shallow = source.on_device.has_value();

    // While N stays the same, one set of tables serves a whole recording, and its first frame makes them. While N
    // changes, summing the terms for the tip is far cheaper than new tables.
    const MotionRange& range = frame.moment.range;
    const double table_scale = range.terms_vary || needs.has_fixed_view ? scale : deepest_scale(frame.moment, scale);
    const bool will_need_tip = needs.tip || (range.follows && !needs.has_fixed_view);
    const bool goes_deep = survey_ && !curves_for(chain, table_scale, table_tolerance);
    const bool tip_needs_tables = range.terms_vary ? needs.tip && !is_shallow : will_need_tip;
    if ((needs.lines && goes_deep) || tip_needs_tables)
        source.tables = host_.tables(chain, table_scale, frame.deadline);

    if (!is_shallow) {
        source.on_device = curves_for(chain, scale, draft_coarseness * table_tolerance);
        source.is_draft = true;
    }
    // The device's curve is up to date, so the tip must be too.
    if (source.tables.stale && source.on_device && chain.count <= most_terms_to_sum) source.tables = {};
    return source;
}

LineDraw Trail::lines(const FrameContext& frame, const TrailSource& source, const ViewTransform& view) {
    const ViewTransform rounded = rounded_view(view);
    if (source.on_device && !source.is_draft) return device_lines(frame, *source.on_device, rounded, line_tolerance);

    LineDraw lines = host_.lines(source.tables, frame.moment.blend, view, frame.line_style(), frame.deadline);
    const bool suits_view = lines.set && lines.set->scale == rounded.scale && lines.set->centre == rounded.centre;
    if (!source.on_device || suits_view) return lines;
    return device_lines(frame, *source.on_device, rounded, draft_coarseness * line_tolerance);
}

LineDraw Trail::device_lines(const FrameContext& frame, const SeriesCurves& curves, const ViewTransform& view,
                             double tolerance) {
    const LineStyle style = frame.line_style();
    const double first_blend =
        std::clamp(std::floor(curves.blend / pen_blend_step) * pen_blend_step, 0.0, 1 - pen_blend_step);
    const auto make_pen = [&] { return pen_table(curves, first_blend, style); };
    CurveCut cut = empty_cut(view, tolerance);
    cut.curves = curves;
    cut.pen = pen_.get({Identity(survey_), first_blend, style}, make_pen);
    cut.pen_blend = (curves.blend - first_blend) / pen_blend_step;
    cut.sizes = sizes_of(curves, view.scale);
    return {.cut = std::move(cut)};
}

} // namespace epi
