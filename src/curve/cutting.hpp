// Cuts strokes into parts, measures along them, dashes them, and joins them. Parts stay true Béziers and arcs.
//
// A "place" on a stroke is a segment's index plus the parameter, from 0 to 1, within that segment.
#pragma once

#include "curve/stroke.hpp"

#include <span>
#include <vector>

namespace epi {

/// A point of a stroke, and the stroke's derivative there with respect to the place.
struct Tangent {
    Point position;
    Point velocity;
};

/// Evaluates a stroke that has at least one segment. Beyond its ends, a closed stroke repeats, and an open one
/// continues in a straight line.
Tangent tangent_at(const Stroke& stroke, double place);

/// Returns the part of a segment between two parameters from 0 to 1.
Segment part_of(const Segment& segment, double from, double to);

/// Returns the part of a stroke between two places. On a closed stroke, `from` may be negative and `to` may be past the
/// end.
Stroke part_of(const Stroke& stroke, double from, double to);

/// Returns the places of the corners of a polyline that stays within `tolerance` of the stroke. They include both ends.
/// No segment is cut into more than 4096 lines.
std::vector<double> flattening_places(const Stroke& stroke, double tolerance);

/// A table of arc lengths, which finds places by their distance along a stroke.
class ArcLengthTable {
public:
    /// The stroke must have at least one point.
    explicit ArcLengthTable(const Stroke& stroke);

    /// Returns the length of the whole stroke.
    [[nodiscard]] double length() const { return distances_.back(); }
    /// Returns the place at this distance from the start. Distances beyond the ends give the ends.
    [[nodiscard]] double place_at(double distance) const;

private:
    std::vector<double> places_;
    std::vector<double> distances_; ///< The distance from the start to each of `places_`.
};

/// Cuts a stroke into dashes, as SVG does. `pattern` holds the lengths of dashes and gaps in turn, and its sum must be
/// positive. The pattern begins `offset` before the stroke does.
std::vector<Stroke> dashes_of(const Stroke& stroke, std::span<const double> pattern, double offset);

/// Joins open strokes of the same colour whose ends are within `gap`. Where there is a choice, it prefers near ends and
/// straight continuations. It closes strokes whose two ends are that near, and drops strokes that have no segment.
std::vector<Stroke> joined(std::vector<Stroke> strokes, double gap);

} // namespace epi
