#pragma once

#include "draw/display_list.hpp"
#include "trail/tessellate.hpp"

#include <span>
#include <vector>

namespace epi {

/// A view rounded to half octaves of scale and to a coarse grid, so that lines made for it serve many frames.
ViewTransform rounded_view(const ViewTransform& view);

/// Builds a LineSet for a rounded view, from curves or from plain lines.
class LineSetBuilder {
public:
    /// Colours are made legible on `ground`.
    explicit LineSetBuilder(const ViewTransform& view, Colour ground = {});

    struct Inked {
        const PeriodicCurve* curve = nullptr;
        std::vector<PenSpan> pen;
    };
    /// They share the budget for the whole set.
    void add_curves(std::span<const Inked> curves, const Cancellation& cancellation);
    /// In place of anything else: lines that can be blended from one curve to another, whose pen has the same spans.
    void add_morph(const Inked& now, const Inked& later, const Cancellation& cancellation);
    /// A dot when both ends are the same. It is cut to the surroundings of the view.
    void add_line(Point from, Point to, Colour colour = {});
    /// The same, with its times.
    void add_piece(const Piece& piece, Colour colour = {});
    LineSet finish();

private:
    [[nodiscard]] Refinement refinement_for(std::size_t curves) const;
    [[nodiscard]] std::vector<Colour> colours_of(std::span<const PenSpan> pen) const;
    [[nodiscard]] shader::Line line_of(const Piece& piece, Colour colour) const;

    ViewTransform view_;
    Colour ground_;
    Box region_;
    LineSet set_;
};

/// The lines of a draw that can show, merged where that moves them by under `tolerance` pixels.
LineSet coarsened(const LineDraw& draw, double tolerance);

/// The spans, with faint ones in the gaps between them.
std::vector<PenSpan> with_travel(std::span<const PenSpan> pen);

} // namespace epi
