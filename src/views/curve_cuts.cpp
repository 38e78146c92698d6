#include "views/curve_cuts.hpp"

#include "views/line_sets.hpp"

#include <bit>
#include <cmath>

namespace epi {
namespace {

/// So many segments and the one after them fit in a buffer that any device can bind.
constexpr std::size_t most_device_segments = std::size_t{1} << 21;

std::uint32_t device_time(double time) {
    return static_cast<std::uint32_t>(std::llround(std::ldexp(std::clamp(time, 0.0, 1.0), shader::time_bits)));
}

} // namespace

void add_pen(PenTable& table, std::span<const PenSpan> pen, std::span<const PenSpan> later, Colour background) {
    std::vector<shader::PenInterval>& intervals = table.intervals;
    for (std::size_t index = 0; index < pen.size(); ++index) {
        const Colour colour = line_colour(pen[index], background);
        const Colour later_colour = line_colour(later[index], background);
        if (!(pen[index].begin < pen[index].end) || (!colour.visible() && !later_colour.visible())) continue;

        // Even the shortest span is a dot, and must last one step of the device's time.
        const bool is_first = intervals.size() == table.starts.back();
        const std::uint32_t begin = std::max(device_time(pen[index].begin), is_first ? 0 : intervals.back().end);
        const std::uint32_t end = std::max(device_time(pen[index].end), begin + 1);
        const bool continues_run = !is_first && intervals.back().end == begin;
        if (continues_run)
            intervals.back().ends_run = 0;
        else
            ++table.runs;
        intervals.push_back({.begin = begin,
                             .end = end,
                             .colour = colour.packed(),
                             .later_colour = later_colour.packed(),
                             .starts_run = continues_run ? 0 : table.runs,
                             .ends_run = table.runs});
    }
    table.starts.push_back(static_cast<std::uint32_t>(intervals.size()));
}

CurveCut empty_cut(const ViewTransform& view, double tolerance) {
    const Refinement refinement = LineSetBuilder(view).refinement_for(1);
    return {.centre = view.centre,
            .scale = view.scale,
            .half_region = (refinement.region.high - refinement.region.low) / 2.0 * view.scale,
            .tolerance = tolerance,
            .longest = refinement.longest * view.scale};
}

CuttableSource::CuttableSource(const SourceCurve& curve) : segment_count_(curve.path().segment_count()) {
    const Stroke& path = curve.path();
    const Box bounds = path.bounds();
    if (segment_count_ > most_device_segments || !(bounds.size() > 0)) return;

    // As in the SourceCurve, the curve rests at its end in the steps after its last segment.
    const std::size_t leaves = std::bit_ceil(segment_count_);
    SegmentCurve made{.origin = bounds.centre(), .unit = bounds.size(), .bits = std::countr_zero(leaves)};
    const auto in_units = [&](Point point, Point from) { return to_vec2((point - from) / made.unit); };
    made.segments.resize(leaves + 1, {.from = in_units(path.points.back(), made.origin), .first = {}, .second = {}});
    for (std::size_t index = 0; index < segment_count_; ++index) {
        const Segment segment = path.segment(index);
        shader::CurveSegment& stored = made.segments[index];
        stored.from = in_units(segment.from, made.origin);
        length_ += length(segment.to - segment.from) / made.unit;
        if (segment.straight()) continue;
        stored.first = in_units(segment.bend.first, segment.from);
        stored.second = in_units(segment.bend.second, segment.from);
        stored.weight = static_cast<float>(segment.bend.weight);
        stored.bow = static_cast<float>(segment.bow() / made.unit);
        bending_ += std::sqrt(8.0 * stored.bow);
    }
    segments_ = std::make_shared<const SegmentCurve>(std::move(made));

    PenTable pen;
    add_pen(pen, curve.pen(), curve.pen(), Colour());
    pen_ = std::make_shared<const PenTable>(std::move(pen));
}

std::optional<CurveCut> CuttableSource::cut_for(const ViewTransform& view) const {
    // A point is rounded a few times, each time by at most 2^-25 of the drawing's size. The lines get the rest of the
    // tolerance.
    constexpr double relative_error = 2e-7;
    constexpr double rounding_share = 0.25;
    if (!segments_) return std::nullopt;
    const double scale = view.scale * segments_->unit;
    const double rounding_error = relative_error * scale;
    if (rounding_error > rounding_share * line_tolerance) return std::nullopt;

    const double bending = bending_ * std::sqrt(scale);
    CurveCut cut = empty_cut(view, line_tolerance - rounding_error);
    cut.curves = segments_;
    cut.pen = pen_;
    cut.sizes = {.bending = bending,
                 .most_bending = bending,
                 .length = length_ * scale,
                 .most_length = length_ * scale,
                 .corners = static_cast<double>(segment_count_)};
    return cut;
}

} // namespace epi
