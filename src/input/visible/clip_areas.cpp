#include "input/visible/clip_areas.hpp"

#include <clipper.hpp>

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

using ClipperLib::Paths;

/// Clipper works in integers below 2^62, which leaves room for shapes a billion pages wide.
constexpr double lattice = 0x1p30;
constexpr double farthest = 0x1p30;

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

Paths covered_by(const Coat& shape, double tolerance) {
    const Paths contours = on_lattice(shape.contours, tolerance);
    Paths area;
    if (shape.is_line()) {
        ClipperLib::ClipperOffset pen(4, tolerance * lattice);
        for (std::size_t i = 0; i < contours.size(); ++i)
            pen.AddPath(contours[i], ClipperLib::jtRound,
                        shape.contours[i].closed() ? ClipperLib::etClosedLine : ClipperLib::etOpenRound);
        pen.Execute(area, std::min(shape.width / 2, 4.0) * lattice);
    } else {
        ClipperLib::SimplifyPolygons(contours, area, shape.even_odd ? ClipperLib::pftEvenOdd : ClipperLib::pftNonZero);
    }
    return area;
}

} // namespace

std::vector<ClipArea> clip_areas(const std::vector<Clip>& clips, double tolerance, const Progress& progress) {
    std::vector<Paths> solved;
    std::vector<ClipArea> areas;
    for (const Clip& clip : clips) {
        ClipArea area;
        const auto add_curves = [&](const std::vector<Stroke>& curves) {
            area.curves.insert(area.curves.end(), curves.begin(), curves.end());
        };
        Paths whole;
        Paths run; // of steps that all add, or all erase
        std::vector<ClipId> borrowed;
        for (std::size_t index = 0; index < clip.steps.size(); ++index) {
            progress.check();
            const auto& [shape, erases] = clip.steps[index];
            Paths own = covered_by(shape, tolerance);
            add_curves(shape.is_line() ? off_lattice(own) : shape.contours);
            for (ClipId cut = shape.clip; cut != no_clip; cut = clips[cut].parent) {
                own = combined(own, ClipperLib::ctIntersection, solved[cut]);
                if (std::ranges::count(borrowed, cut) > 0) continue;
                borrowed.push_back(cut);
                add_curves(areas[cut].curves);
            }
            run.insert(run.end(), own.begin(), own.end());
            if (index + 1 == clip.steps.size() || clip.steps[index + 1].erases != erases)
                whole =
                    combined(whole, erases ? ClipperLib::ctDifference : ClipperLib::ctUnion, std::exchange(run, {}));
        }
        area.polygons = off_lattice(whole);
        solved.push_back(std::move(whole));
        areas.push_back(std::move(area));
    }
    return areas;
}

} // namespace epi
