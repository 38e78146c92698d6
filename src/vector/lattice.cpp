#include "vector/lattice.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace epi {
namespace {

/// Clipper works in integers below 2^62, which leaves room for shapes a billion pages wide.
constexpr double lattice = 0x1p30;
constexpr double farthest = 0x1p30;

} // namespace

Paths on_lattice(const std::vector<Stroke>& contours, double tolerance) {
    const auto integer = [](double value) { return std::llround(std::clamp(value, -farthest, farthest) * lattice); };
    Paths paths;
    for (const Stroke& contour : contours) {
        auto& path = paths.emplace_back();
        for (const Point z : contour.flattened(tolerance)) path.emplace_back(integer(z.real()), integer(z.imag()));
    }
    return paths;
}

std::vector<Stroke> off_lattice(const Paths& paths) {
    std::vector<Stroke> polygons;
    for (const auto& path : paths) {
        Stroke& polygon = polygons.emplace_back();
        for (const auto& corner : path)
            polygon.extend(Point(static_cast<double>(corner.X), static_cast<double>(corner.Y)) / lattice);
        polygon.close();
    }
    return polygons;
}

Paths combined(const Paths& one, ClipperLib::ClipType how, const Paths& other) {
    ClipperLib::Clipper clipper;
    clipper.AddPaths(one, ClipperLib::ptSubject, true);
    clipper.AddPaths(other, ClipperLib::ptClip, true);
    Paths result;
    clipper.Execute(how, result, ClipperLib::pftNonZero);
    return result;
}

Paths covered_by(const PaintOperation& shape, double tolerance) {
    const Paths contours = on_lattice(shape.contours, tolerance);
    Paths area;
    if (shape.is_line()) {
        constexpr std::array corners{ClipperLib::jtRound, ClipperLib::jtMiter, ClipperLib::jtSquare};
        constexpr std::array ends{ClipperLib::etOpenRound, ClipperLib::etOpenSquare, ClipperLib::etOpenButt};
        ClipperLib::ClipperOffset pen(4, tolerance * lattice);
        for (std::size_t i = 0; i < contours.size(); ++i)
            pen.AddPath(contours[i], corners.at(static_cast<std::size_t>(shape.corners)),
                        shape.contours[i].closed() ? ClipperLib::etClosedLine
                                                   : ends.at(static_cast<std::size_t>(shape.ends)));
        pen.Execute(area, std::min(shape.width / 2, 4.0) * lattice);
    } else {
        ClipperLib::SimplifyPolygons(contours, area, shape.even_odd ? ClipperLib::pftEvenOdd : ClipperLib::pftNonZero);
    }
    return area;
}

} // namespace epi
