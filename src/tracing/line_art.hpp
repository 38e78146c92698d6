// Traces a drawing in ink, for `--trace lines` and `--trace paper`.
#pragma once

#include "base/cancellation.hpp"
#include "curve/stroke.hpp"
#include "tracing/pixels.hpp"

namespace epi {

/// The result of trace_line_art.
struct LineArt {
    std::vector<Stroke> strokes;
    bool has_pen_lines = false; ///< False if all the ink was traced as solid shapes.
};

/// Returns one stroke along the middle of each pen line, and the outlines of the solid shapes. A pixel is ink where
/// `ink` is above `level`, and a line continues while `ink` is above `faint_level`. The strokes take their colours from
/// `pixels`.
LineArt trace_line_art(const Field& ink, float level, float faint_level, const ColourGrid& pixels,
                       const Cancellation& cancellation);

} // namespace epi
