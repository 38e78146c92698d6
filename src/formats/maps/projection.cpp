#include "formats/maps/projection.hpp"

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <array>

namespace epi {
namespace {

constexpr double earth_radius = 6'371'008.8;
constexpr double radians = pi / 180;

glm::dvec3 on_sphere(Point degrees) {
    const Point equatorial = std::polar(1.0, degrees.real() * radians) * std::cos(degrees.imag() * radians);
    return {equatorial.real(), equatorial.imag(), std::sin(degrees.imag() * radians)};
}

/// Cut at the date line, or else in the widest stretch of longitude that is empty.
void project_mercator(Drawing& drawing) {
    constexpr double highest_latitude = 85;
    const auto degree_of = [](Point z) { return static_cast<std::size_t>(z.real() + 540.5) % 360; };
    std::array<bool, 360> used{};
    bool crosses = false;
    for (const Stroke& stroke : drawing.strokes)
        for (std::size_t i = 0; i < stroke.points.size(); ++i) {
            used.at(degree_of(stroke.points[i])) = true;
            const double jump = i > 0 ? std::abs(stroke.points[i].real() - stroke.points[i - 1].real()) : 0;
            crosses = crosses || (jump > 180 && jump < 360);
        }
    double cut = 0;
    for (std::size_t degree = 0, run = 0, longest = 0; degree < 720; ++degree) {
        run = used.at(degree % 360) ? 0 : run + 1;
        if (run <= longest) continue;
        longest = run;
        cut = static_cast<double>(degree) - static_cast<double>(run - 1) / 2 - 180;
    }
    for (Stroke& stroke : drawing.strokes) {
        const bool closed = stroke.closed();
        double last = cut + 180;
        for (Point& z : stroke.points) {
            last = crosses ? last + std::remainder(z.real() - last, 360) : z.real();
            const double latitude = std::clamp(z.imag(), -highest_latitude, highest_latitude) * radians;
            z = earth_radius * Point(last * radians, std::asinh(std::tan(latitude)));
        }
        if (closed && length(stroke.points.back() - stroke.points.front()) < 1)
            stroke.points.back() = stroke.points.front();
    }
}

} // namespace

bool project(Drawing& drawing) {
    glm::dvec3 low(1);
    glm::dvec3 high(-1);
    for (const Stroke& stroke : drawing.strokes) {
        if (!std::ranges::all_of(stroke.points, is_on_globe)) return false;
        for (const Point z : stroke.points) {
            low = glm::min(low, on_sphere(z));
            high = glm::max(high, on_sphere(z));
        }
    }
    for (Stroke& stroke : drawing.strokes)
        if (!stroke.bends.empty()) stroke = {stroke.flattened(1e-5 * stroke.bounds().size()), {}, stroke.colour};
    const glm::dvec3 up = glm::normalize(low + high + glm::dvec3(1e-12, 0, 0));
    const auto in_view = [&](const Stroke& stroke) {
        return std::ranges::all_of(stroke.points, [&](Point z) { return glm::dot(on_sphere(z), up) > 0; });
    };
    if (!std::ranges::all_of(drawing.strokes, in_view)) {
        project_mercator(drawing);
        return true;
    }
    const double meridian = std::atan2(up.y, up.x);
    const glm::dvec3 east(-std::sin(meridian), std::cos(meridian), 0);
    const glm::dvec3 north = glm::cross(up, east);
    for (Stroke& stroke : drawing.strokes)
        for (Point& z : stroke.points) {
            const glm::dvec3 place = on_sphere(z);
            z = Point(glm::dot(place, east), glm::dot(place, north)) * (2 * earth_radius / (1 + glm::dot(place, up)));
        }
    return true;
}

} // namespace epi
