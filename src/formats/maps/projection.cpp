// Both projections treat the Earth as a sphere, and both are conformal, so small shapes look right. The stereographic
// one projects from the point opposite the drawing's centre onto the plane that touches the sphere at that centre.
// Its scale is true at the centre and doubles at the edge of the hemisphere, so larger drawings get Mercator's.
#include "formats/maps/projection.hpp"

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <array>

namespace epi {
namespace {

constexpr double earth_radius = 6'371'008.8; // This is the mean radius, in metres.
constexpr double radians_per_degree = pi / 180;

/// Returns the point of the unit sphere at a longitude and latitude. The z axis points to the north pole.
glm::dvec3 on_sphere(Point degrees) {
    const double longitude = degrees.real() * radians_per_degree;
    const double latitude = degrees.imag() * radians_per_degree;
    const Point equatorial = std::polar(1.0, longitude) * std::cos(latitude);
    return {equatorial.real(), equatorial.imag(), std::sin(latitude)};
}

/// Returns the direction of the centre of the drawing's bounding box in 3D. Unlike a mean of longitudes, it is right
/// at the date line and at the poles.
glm::dvec3 centre_on_sphere(const Drawing& drawing) {
    glm::dvec3 low(1);
    glm::dvec3 high(-1);
    for (const Stroke& stroke : drawing.strokes)
        for (const Point point : stroke.points) {
            low = glm::min(low, on_sphere(point));
            high = glm::max(high, on_sphere(point));
        }
    const glm::dvec3 nudge(1e-12, 0, 0); // This gives a direction even to a box that is centred on the origin.
    return glm::normalize(low + high + nudge);
}

bool fits_hemisphere(const Drawing& drawing, const glm::dvec3& centre) {
    const auto is_inside = [&](Point point) { return glm::dot(on_sphere(point), centre) > 0; };
    return std::ranges::all_of(drawing.strokes,
                               [&](const Stroke& stroke) { return std::ranges::all_of(stroke.points, is_inside); });
}

void project_stereographic(Drawing& drawing, const glm::dvec3& centre) {
    const double meridian = std::atan2(centre.y, centre.x);
    const glm::dvec3 east(-std::sin(meridian), std::cos(meridian), 0);
    const glm::dvec3 north = glm::cross(centre, east);
    for (Stroke& stroke : drawing.strokes)
        for (Point& point : stroke.points) {
            const glm::dvec3 position = on_sphere(point);
            const double scale = 2 * earth_radius / (1 + glm::dot(position, centre));
            point = Point(glm::dot(position, east), glm::dot(position, north)) * scale;
        }
}

/// A step of exactly 360 degrees does not count: world maps use it to run along their top or bottom edge.
bool crosses_date_line(const Drawing& drawing) {
    for (const Stroke& stroke : drawing.strokes)
        for (std::size_t i = 1; i < stroke.points.size(); ++i) {
            const double step = std::abs(stroke.points[i].real() - stroke.points[i - 1].real());
            if (step > 180 && step < 360) return true;
        }
    return false;
}

/// Returns the middle of the widest range of longitudes in which the drawing has no point, in degrees.
double emptiest_longitude(const Drawing& drawing) {
    // There is a bin for each degree, from -180. The offset also rounds, and adds a turn to keep the sum positive.
    constexpr std::size_t bins = 360;
    constexpr double bin_offset = 180 + 360 + 0.5;
    std::array<bool, bins> occupied{};
    for (const Stroke& stroke : drawing.strokes)
        for (const Point point : stroke.points)
            occupied.at(static_cast<std::size_t>(point.real() + bin_offset) % bins) = true;

    double middle = 0;
    std::size_t gap = 0;
    std::size_t widest_gap = 0;
    // Going round twice finds a gap that spans the date line.
    for (std::size_t bin = 0; bin < 2 * bins; ++bin) {
        gap = occupied.at(bin % bins) ? 0 : gap + 1;
        if (gap <= widest_gap) continue;
        widest_gap = gap;
        middle = static_cast<double>(bin) - static_cast<double>(gap - 1) / 2 - 180;
    }
    return middle;
}

/// The map's edge is the date line, unless a stroke crosses it. Then the edge is the emptiest longitude, and each
/// stroke's longitudes are unwrapped so that it stays continuous.
void project_mercator(Drawing& drawing) {
    constexpr double max_latitude = 85;   // The poles would be infinitely far away.
    constexpr double max_closing_gap = 1; // This is in metres.
    const bool unwrap = crosses_date_line(drawing);
    const double middle_longitude = emptiest_longitude(drawing) + 180;
    for (Stroke& stroke : drawing.strokes) {
        const bool was_closed = stroke.closed();
        double longitude = middle_longitude;
        for (Point& point : stroke.points) {
            longitude = unwrap ? longitude + std::remainder(point.real() - longitude, 360) : point.real();
            const double latitude = std::clamp(point.imag(), -max_latitude, max_latitude) * radians_per_degree;
            point = earth_radius * Point(longitude * radians_per_degree, std::asinh(std::tan(latitude)));
        }
        // Rounding may have opened a ring slightly. A ring around a pole really is open now, and stays so.
        if (was_closed && length(stroke.points.back() - stroke.points.front()) < max_closing_gap)
            stroke.points.back() = stroke.points.front();
    }
}

/// Replaces curved segments by polylines, because a projection does not map a Bézier curve to a Bézier curve.
void flatten_for_projection(Drawing& drawing) {
    constexpr double relative_tolerance = 1e-5;
    for (Stroke& stroke : drawing.strokes) {
        if (stroke.bends.empty()) continue;
        const double tolerance = relative_tolerance * stroke.bounds().size();
        stroke = {.points = stroke.flattened(tolerance), .colour = stroke.colour};
    }
}

} // namespace

bool project(Drawing& drawing) {
    for (const Stroke& stroke : drawing.strokes)
        if (!std::ranges::all_of(stroke.points, is_on_globe)) return false;
    const glm::dvec3 centre = centre_on_sphere(drawing);
    flatten_for_projection(drawing);
    if (fits_hemisphere(drawing, centre))
        project_stereographic(drawing, centre);
    else
        project_mercator(drawing);
    return true;
}

} // namespace epi
