#pragma once

#include "base/cancellation.hpp"
#include "curve/stroke.hpp"
#include "tracing/pixels.hpp"

namespace epi {

struct LineArt {
    std::vector<Stroke> strokes;
    bool has_pens = false;
};

/// One line along each pen line, and outlines round the solid parts. Ink is where `ink` is over `level`; a line goes on
/// while it is over `faint`. The strokes take their colours from `pixels`.
LineArt trace_line_art(const Field& ink, float level, float faint, const Pixels& pixels,
                       const Cancellation& cancellation);

/// The colour of the strongest ink beside a line.
Colour colour_along(const Polyline& line, const Field& ink, const Pixels& pixels);

} // namespace epi
