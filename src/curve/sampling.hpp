// Turns a path into points at even steps of time, which is what a discrete Fourier transform takes.
#pragma once

#include "base/cancellation.hpp"
#include "curve/tour.hpp"

#include <span>
#include <vector>

namespace epi {

/// One period of a curve, at even steps of time.
struct Samples {
    std::vector<Point> points;
    /// Where the curve is at time 1. This differs from the first point if the curve jumps back to its start.
    Point end;
    std::vector<PenSpan> pen;
    std::vector<double> heights; ///< The z of each point, or none for a curve in the plane.
};

/// The length along the stroke, counting z.
double arc_length(const Stroke& stroke);

/// Returns `count` points of the true curve, evenly spaced along it, so that the pen moves at a constant speed.
Samples sample_by_length(const Tour& tour, std::size_t count, const Cancellation& cancellation);

/// Returns the strokes' own points, in their order. The point that closes a lone stroke is a repeat of the first, and
/// is dropped unless the user `listed` it.
Samples input_points(std::span<const Stroke> strokes, bool listed);

} // namespace epi
