#pragma once

#include "draw/display_list.hpp"
#include "storage/tables.hpp"

namespace epi {

/// Writes the SVG elements of what a viewport shows, in pixels from its middle, with y up.
class SvgShapes {
public:
    SvgShapes(TextBuffer& out, Size size) : out_(out), reach_(length(Point(size.width, size.height)) / 2 + 32) {}

    /// Lines of one ink share a path. With `square_ends`, see-through paths meet without beads.
    void add_line(Point from, Point to, const Ink& ink, bool square_ends = false);
    void add_circle(Point centre, double radius, const Ink& ink);
    /// Of an arrow, from its base to its point.
    void add_head(Point from, Point to, const Ink& ink);
    void end_path();

private:
    TextBuffer& out_;
    double reach_;
    Ink path_ink_;
    Point pen_{infinity, infinity};
};

} // namespace epi
