// Builds the sets of straight lines that a display list holds.
#pragma once

#include "draw/display_list.hpp"
#include "trail/tessellate.hpp"

#include <memory>
#include <span>
#include <vector>

namespace epi {

/// Lines stay within so many pixels of the curve that they are cut from.
constexpr double line_tolerance = 0.12;

/// Rounds a view's scale up to half an octave, and its centre to a coarse grid. Lines that are made for the result
/// serve many frames.
ViewTransform rounded_view(const ViewTransform& view);

/// The colour of the lines in a span, adjusted to stand out from `background`. Black stands for the layer's colour.
Colour line_colour(const PenSpan& span, Colour background);

struct CurveWithPen {
    const PeriodicCurve* curve = nullptr;
    std::vector<PenSpan> pen; ///< The spans of time that are drawn.
};

/// Collects lines for one view. Whatever lies far outside that view is left out.
class LineSetBuilder {
public:
    /// The colours of curves are adjusted to stand out from `background`.
    explicit LineSetBuilder(const ViewTransform& view, Colour background = {});

    /// Cuts the curves into lines. They share one budget, beyond which the lines get coarser.
    void add_curves(std::span<const CurveWithPen> curves, const Cancellation& cancellation);
    /// Adds lines that can be blended from the curve's first blend to its last. The pens at those two blends must have
    /// the same spans, and nothing else may be added to this set.
    void add_morph(const MovingCurve& curve, std::span<const PenSpan> pen, std::span<const PenSpan> later_pen,
                   const Cancellation& cancellation);
    /// In these three, no colour means the layer's.
    void add_line(Point from, Point to, Colour colour = {});
    void add_dot(Point point, Colour colour = {}) { add_line(point, point, colour); }
    void add_piece(const Piece& piece, Colour colour = {});

    /// How each of so many curves is cut for this view.
    [[nodiscard]] Refinement refinement_for(std::size_t curves) const;

    /// The builder must not be used after either of these.
    LineSet finish();
    std::shared_ptr<const LineSet> finish_shared() { return std::make_shared<const LineSet>(finish()); }

private:
    ViewTransform view_;
    Colour background_;
    Box region_; ///< Every view that rounds to `view_` lies within this.
    LineSet set_;
};

/// Returns the lines of a draw that can show. Neighbours are merged where that moves them by under `tolerance` pixels.
LineSet coarsened(const LineDraw& draw, double tolerance);

} // namespace epi
