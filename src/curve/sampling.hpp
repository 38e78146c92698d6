#pragma once

#include "base/cancellation.hpp"
#include "curve/tour.hpp"

#include <span>
#include <vector>

namespace epi {

/// One period of a curve at even steps of time.
struct Samples {
    std::vector<Point> points;
    Point end; ///< where the curve is at time 1, which differs from time 0 when it jumps
    std::vector<PenSpan> pen;
};

double arc_length(const Segment& segment);
double arc_length(const Stroke& stroke);

/// `count` points of the true curve, evenly spaced along it.
Samples sample_by_length(const Tour& tour, std::size_t count, const Cancellation& cancellation);

/// The strokes' own points in their order. Only listed points keep the repeat that closes a stroke.
Samples own_points(std::span<const Stroke> strokes, bool listed);

} // namespace epi
