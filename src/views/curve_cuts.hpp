// Builds the descriptions from which a device cuts curves into lines. They take the place of views/line_sets.hpp.
#pragma once

#include "draw/display_list.hpp"
#include "trail/source_curve.hpp"

#include <memory>
#include <optional>
#include <span>

namespace epi {

/// Appends one curve's spans to `table`, with colours that stand out from `background`. `later` has the same spans with
/// the colours that a morph leads to. Without a morph, pass `pen` twice.
void add_pen(PenTable& table, std::span<const PenSpan> pen, std::span<const PenSpan> later, Colour background);

/// Returns a cut that has only its view, which comes from rounded_view(), and its tolerance in pixels.
CurveCut empty_cut(const ViewTransform& view, double tolerance);

/// A drawing's strokes in the form that a device cuts.
class CuttableSource {
public:
    explicit CuttableSource(const SourceCurve& curve);
    /// Returns nothing if floats are too coarse for the view, or if the drawing has too many segments.
    [[nodiscard]] std::optional<CurveCut> cut_for(const ViewTransform& view) const;

private:
    std::shared_ptr<const SegmentCurve> segments_; ///< It is null if there are too many.
    std::shared_ptr<const PenTable> pen_;
    std::size_t segment_count_;
    double bending_ = 0; ///< As in CurveSizes, but for one pixel in each unit of the segments.
    double length_ = 0;  ///< In units of the segments.
};

} // namespace epi
