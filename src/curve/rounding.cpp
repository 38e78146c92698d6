#include "curve/rounding.hpp"

namespace epi {
namespace {

/// The point on the edge to `other` at which the corner's parabola ends. Two that meet give exactly the same point.
Point end_of_rounding(const PolygonCorner& corner, Point other) {
    const double edge = length(other - corner.point);
    if (2 * corner.clearance >= edge) return (corner.point + other) / 2.0;
    return mix(corner.point, other, corner.clearance / edge);
}

} // namespace

Stroke rounded_polygon(std::span<const PolygonCorner> corners, bool is_closed) {
    constexpr double towards_corner = 2.0 / 3; // This makes a cubic of a quadratic Bézier curve.
    const std::size_t count = corners.size();
    const std::size_t kept_ends = is_closed ? 0 : 1;
    Stroke stroke;
    stroke.points.push_back(is_closed ? end_of_rounding(corners.front(), corners.back().point) : corners.front().point);
    for (std::size_t i = kept_ends; i + kept_ends < count; ++i) {
        const PolygonCorner& corner = corners[i];
        const Point from = end_of_rounding(corner, corners[(i + count - 1) % count].point);
        const Point to = end_of_rounding(corner, corners[(i + 1) % count].point);
        if (from != stroke.points.back()) stroke.extend(from);
        stroke.extend(to, {.first = mix(from, corner.point, towards_corner),
                           .second = mix(to, corner.point, towards_corner),
                           .weight = 1});
    }
    if (is_closed)
        stroke.close();
    else
        stroke.extend(corners.back().point);
    return stroke;
}

} // namespace epi
