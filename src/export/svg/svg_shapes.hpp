// Writes the lines, circles and arrowheads of one viewport as SVG elements.
#pragma once

#include "draw/display_list.hpp"
#include "system/text_buffer.hpp"

#include <optional>

namespace epi {

/// Positions are in pixels from the middle of the viewport, with y up. Shapes that are invisible or out of view are
/// left out.
class SvgShapes {
public:
    SvgShapes(TextBuffer& out, Size size)
        : out_(out), view_radius_(length(Point(size.width, size.height)) / 2 + view_margin) {}

    /// Consecutive lines with the same ink share a path. With `square_ends`, a new path has no round caps, so that
    /// translucent paths do not overlap where they meet.
    void add_line(Point from, Point to, const Ink& ink, bool square_ends = false);
    void add_circle(Point centre, double radius, const Ink& ink);
    /// Adds an arrowhead whose base is at `from` and whose point is at `to`.
    void add_head(Point from, Point to, const Ink& ink);
    /// Finishes the open path, if there is one. Call this before anything else is written to the buffer.
    void end_path();

private:
    /// Shapes are kept up to this many pixels outside the view, since a wide line may show from there.
    static constexpr double view_margin = 32;

    TextBuffer& out_;
    double view_radius_; ///< The radius of a circle around the view and its margin.
    Ink path_ink_;       ///< The ink of the open path. It is invisible while no path is open.
    std::optional<Point> path_end_;
};

} // namespace epi
