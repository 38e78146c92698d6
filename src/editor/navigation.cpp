#include "editor/navigation.hpp"

#include "base/limits.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

void zoom_at(Camera& camera, const ViewTransform& view, Point cursor, double factor) {
    constexpr double least_zoom = 0.05;
    const double zoom = std::clamp(camera.zoom * factor, least_zoom, limits::zoom);
    const double new_scale = view.scale * zoom / camera.zoom;
    if (!camera.follow) camera.centre = view.from_pixels(cursor) - cursor / new_scale;
    camera.zoom = zoom;
}

void pan(Camera& camera, const ViewTransform& view, Point move) {
    camera.centre = view.from_pixels(-move);
    camera.follow = false;
}

void orbit(Camera& camera, const ViewTransform& view, Point move, ViewAngles usual) {
    constexpr double degrees_across_height = 200;
    const double degrees_in_pixel = degrees_across_height / view.size.height;
    const ViewAngles earlier = camera.angles.value_or(usual);
    camera.angles =
        ViewAngles{.azimuth = std::remainder(earlier.azimuth - move.real() * degrees_in_pixel, 360),
                   .elevation = std::clamp(earlier.elevation - move.imag() * degrees_in_pixel, -90.0, 90.0)};
}

void pin(Camera& camera, const ViewTransform& view) {
    if (!camera.follow) camera.centre = view.centre;
    if (!camera.span) camera.span = view.size.height / view.scale * camera.zoom;
}

std::optional<std::size_t> circle_at(const ChainDraw& chain, const ViewTransform& view, Point cursor,
                                     double tolerance) {
    constexpr double smallest_radius = 2; // pixels
    const BlendedTerms terms = chain.terms_of(0);
    TermVectors vectors;
    Point block_start = -view.centre;
    std::optional<std::size_t> nearest;
    double least_distance = tolerance;
    for (std::size_t first = 0; first < terms.terms.size(); first += TermVectors::most) {
        const std::size_t count = std::min(TermVectors::most, terms.terms.size() - first);
        const Point block_sum = rotate_terms(terms.part(first, count), to_turn(chain.time), vectors);
        Point centre = block_start * view.scale - cursor;
        for (std::size_t i = 0; i < count; ++i) {
            const Point link = Point(vectors.x.at(i), vectors.y.at(i)) * view.scale;
            const bool has_circle = first + i > 0 && dot(link, link) >= smallest_radius * smallest_radius;
            const double distance = has_circle ? std::abs(length(centre) - length(link)) : infinity;
            if (distance < least_distance) {
                least_distance = distance;
                nearest = first + i;
            }
            centre += link;
        }
        block_start += block_sum;
    }
    return nearest;
}

} // namespace epi
