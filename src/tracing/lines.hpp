// Finds the centre lines of pen lines, tells pen lines from solid shapes, and smooths traced lines.
#pragma once

#include "base/cancellation.hpp"
#include "tracing/field.hpp"

#include <optional>
#include <vector>

namespace epi {

/// Contours are already placed to a fraction of a pixel, so they need only this much smoothing.
constexpr int contour_smoothing_passes = 2;

/// Smooths away the staircase of the pixels. The line must not be empty. The ends of an open line do not move, and a
/// line of up to four points does not change.
void smooth_polyline(Polyline& line, int passes);

/// Returns the lines along the middle of all shapes in the mask. They are not smoothed.
std::vector<Polyline> centre_lines(Mask mask, const Cancellation& cancellation);

/// Ink that has been divided into pen lines and solid shapes.
struct SeparatedInk {
    std::vector<Polyline> centre_lines; ///< The smoothed lines along the middle of `line_pixels`.
    Mask line_pixels;
    Mask solid_pixels;
};

/// Divides the ink. It returns nothing unless most of the ink, by length, is lines of up to `max_width` pixels.
std::optional<SeparatedInk> separate_pen_lines(const Mask& ink, float max_width, const Cancellation& cancellation);

} // namespace epi
