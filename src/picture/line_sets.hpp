#pragma once

#include "picture/picture.hpp"
#include "trace/traceable.hpp"

#include <span>
#include <vector>

namespace epi {

/// A view rounded to half octaves of scale and to a coarse grid, so that lines made for it serve many frames.
View rounded_view(const View& view);

/// Builds a LineSet for a rounded view, from curves or from plain lines.
class LineSetBuilder {
public:
    /// Colours are made legible on `ground`.
    explicit LineSetBuilder(const View& view, Colour ground = {});

    /// `share` is this curve's part of the budget for the whole set.
    void add_curve(const Traceable& curve, std::span<const PenSpan> pen, double share);
    /// A dot when both ends are the same. It is cut to the surroundings of the view.
    void add_line(Point from, Point to, Colour colour = {});
    LineSet finish();

private:
    View view_;
    Colour ground_;
    Box region_;
    LineSet set_;
};

/// The spans, with faint ones in the gaps between them.
std::vector<PenSpan> with_travel(std::span<const PenSpan> pen);

} // namespace epi
