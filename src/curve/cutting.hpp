#pragma once

#include "curve/stroke.hpp"

#include <span>
#include <vector>

/// Parts of strokes that are still true Béziers and arcs. A place on a stroke is a segment's index plus its parameter.
namespace epi {

struct Tangent {
    Point position;
    Point velocity;
};
/// Beyond its ends a closed stroke goes round again, and an open one goes straight on.
Tangent tangent_at(const Stroke& stroke, double place);

Segment part_of(const Segment& segment, double from, double to);
/// On a closed stroke, `from` may be negative or `to` past the end.
Stroke part_of(const Stroke& stroke, double from, double to);

/// The places at which a polyline stays within `tolerance` of the stroke.
std::vector<double> flat_places(const Stroke& stroke, double tolerance);

/// Finds places by their distance along a stroke.
class ArcRuler {
public:
    explicit ArcRuler(const Stroke& stroke);
    [[nodiscard]] double length() const { return distances_.back(); }
    [[nodiscard]] double place_at(double distance) const;

private:
    std::vector<double> places_;
    std::vector<double> distances_;
};

/// `pattern` holds lengths drawn and skipped in turn, with a positive sum, and begins `offset` before the stroke does.
std::vector<Stroke> dashes_of(const Stroke& stroke, std::span<const double> pattern, double offset);

/// Joins open strokes of one colour whose ends are within `gap`, the straightest way first.
std::vector<Stroke> joined(std::vector<Stroke> strokes, double gap);

} // namespace epi
