#include "vector/polygon_boolean.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

// Clipper needs integers below 2^62. These two values leave room for shapes that are a billion pages wide.
constexpr double grid_steps_per_unit = 0x1p30;
constexpr double max_grid_coordinate = 0x1p30;

ClipperLib::JoinType clipper_join(PaintOperation::LineJoin join) {
    if (join == PaintOperation::LineJoin::round) return ClipperLib::jtRound;
    // Clipper has no bevel. Its squared join is the closest match.
    return join == PaintOperation::LineJoin::mitre ? ClipperLib::jtMiter : ClipperLib::jtSquare;
}

ClipperLib::EndType clipper_end(PaintOperation::LineCap cap) {
    if (cap == PaintOperation::LineCap::round) return ClipperLib::etOpenRound;
    return cap == PaintOperation::LineCap::square ? ClipperLib::etOpenSquare : ClipperLib::etOpenButt;
}

} // namespace

Paths to_clipper_paths(const std::vector<Stroke>& contours, double tolerance) {
    const auto to_grid = [](double value) {
        return std::llround(std::clamp(value, -max_grid_coordinate, max_grid_coordinate) * grid_steps_per_unit);
    };
    Paths paths;
    for (const Stroke& contour : contours) {
        auto& path = paths.emplace_back();
        for (const Point z : contour.flattened(tolerance)) path.emplace_back(to_grid(z.real()), to_grid(z.imag()));
    }
    return paths;
}

std::vector<Stroke> from_clipper_paths(const Paths& paths) {
    std::vector<Stroke> polygons;
    for (const auto& path : paths) {
        Stroke& polygon = polygons.emplace_back();
        for (const auto& vertex : path)
            polygon.extend(Point(static_cast<double>(vertex.X), static_cast<double>(vertex.Y)) / grid_steps_per_unit);
        polygon.close();
    }
    return polygons;
}

Paths combine_areas(const Paths& one, ClipperLib::ClipType operation, const Paths& other) {
    ClipperLib::Clipper clipper;
    clipper.AddPaths(one, ClipperLib::ptSubject, true);
    clipper.AddPaths(other, ClipperLib::ptClip, true);
    Paths result;
    clipper.Execute(operation, result, ClipperLib::pftNonZero);
    return result;
}

Paths painted_area(const PaintOperation& operation, double tolerance) {
    const Paths contours = to_clipper_paths(operation.contours, tolerance);
    Paths area;
    if (!operation.is_line()) {
        const auto fill_rule = operation.even_odd ? ClipperLib::pftEvenOdd : ClipperLib::pftNonZero;
        ClipperLib::SimplifyPolygons(contours, area, fill_rule);
        return area;
    }
    constexpr double mitre_limit = 4;    // This is SVG's default.
    constexpr double max_half_width = 4; // The painting is only about 1 across.
    ClipperLib::ClipperOffset stroker(mitre_limit, tolerance * grid_steps_per_unit);
    for (std::size_t i = 0; i < contours.size(); ++i) {
        const auto end = operation.contours[i].closed() ? ClipperLib::etClosedLine : clipper_end(operation.cap);
        stroker.AddPath(contours[i], clipper_join(operation.join), end);
    }
    stroker.Execute(area, std::min(operation.width / 2, max_half_width) * grid_steps_per_unit);
    return area;
}

} // namespace epi
