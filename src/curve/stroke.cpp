#include "curve/stroke.hpp"

#include "base/limits.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

// The point and the velocity are computed relative to `from`, so that a small segment far from the origin keeps its
// shape.
Point Segment::at(double u) const {
    if (straight()) return mix(from, to, u);
    const double v = 1 - u;
    const double b1 = 3 * v * v * u * bend.weight;
    const double b2 = 3 * v * u * u * bend.weight;
    const double b3 = u * u * u;
    const Point numerator = (bend.first - from) * b1 + (bend.second - from) * b2 + (to - from) * b3;
    const double denominator = v * v * v + b1 + b2 + b3;
    return from + numerator / denominator;
}

Point Segment::velocity(double u) const {
    if (straight()) return to - from;
    const double v = 1 - u;
    const Point p1 = (bend.first - from) * bend.weight;
    const Point p2 = (bend.second - from) * bend.weight;
    const Point p3 = to - from;
    const Point slope = 3.0 * (p1 * (v * v) + (p2 - p1) * (2 * u * v) + (p3 - p2) * (u * u));
    if (bend.weight == 1) return slope;
    // A rational curve needs the quotient rule.
    const Point numerator = p1 * (3 * v * v * u) + p2 * (3 * v * u * u) + p3 * (u * u * u);
    const double denominator = 1 + 3 * (bend.weight - 1) * u * v;
    const double denominator_slope = 3 * (bend.weight - 1) * (v - u);
    return (slope * denominator - numerator * denominator_slope) / (denominator * denominator);
}

double Segment::bow() const {
    if (straight()) return 0;
    // A cubic's acceleration is greatest at an end, and an arc's is nearly even.
    constexpr double step = 1.0 / 64;
    constexpr double safety = 1.1;
    double acceleration = 0;
    for (const double u : {0.0, 0.5, 1 - step})
        acceleration = std::max(acceleration, length(velocity(u + step) - velocity(u)) / step);
    return safety * acceleration / 8;
}

void Stroke::extend(Point to, const Bend& bend) {
    if (!points.empty() && (bend.weight != 0 || !bends.empty())) {
        bends.resize(segment_count());
        bends.push_back(bend);
    }
    points.push_back(to);
}

void Stroke::extend_to_point_of(const Stroke& other, std::size_t index, const Bend& bend) {
    const Point3 to = other.point3(index);
    if (other.in_space()) heights.push_back(to.z);
    extend({to.x, to.y}, bend);
}

void Stroke::close() {
    if (!points.empty() && !closed()) extend_to_point_of(*this, 0);
}

void Stroke::reverse() {
    std::ranges::reverse(points);
    std::ranges::reverse(heights);
    std::ranges::reverse(bends);
    for (Bend& bend : bends) std::swap(bend.first, bend.second);
}

void Stroke::start_at(std::size_t index) {
    const auto shift = static_cast<std::ptrdiff_t>(index);
    std::rotate(points.begin(), points.begin() + shift, points.end() - 1);
    points.back() = points.front();
    if (!bends.empty()) std::rotate(bends.begin(), bends.begin() + shift, bends.end());
}

void Stroke::transform(const Affine& map) {
    for (Point& point : points) point = map(point);
    for (Bend& bend : bends) bend = {map(bend.first), map(bend.second), bend.weight};
}

std::vector<Point> Stroke::flattened(double tolerance) const {
    constexpr double most_steps = 4096;
    if (bends.empty()) return points;
    std::vector<Point> line{points.front()};
    for (std::size_t index = 0; index < segment_count(); ++index) {
        const Segment piece = segment(index);
        const double wanted = std::ceil(std::sqrt(piece.bow() / tolerance));
        const int steps = wanted > 1 ? static_cast<int>(std::min(wanted, most_steps)) : 1;
        for (int step = 1; step < steps; ++step) line.push_back(piece.at(static_cast<double>(step) / steps));
        line.push_back(piece.to);
    }
    return line;
}

Box Stroke::bounds() const {
    constexpr int steps = 16;
    Box box;
    for (const Point point : points) box.add(point);
    for (std::size_t index = 0; index < bends.size(); ++index)
        for (int step = 1; step < steps && bends[index].weight != 0; ++step)
            box.add(segment(index).at(static_cast<double>(step) / steps));
    return box;
}

bool Drawing::in_space() const {
    return std::ranges::any_of(strokes, &Stroke::in_space);
}

Box Drawing::bounds() const {
    Box box;
    for (const Stroke& stroke : strokes) box.add(stroke.bounds());
    return box;
}

void Drawing::transform(const Affine& map) {
    for (Stroke& stroke : strokes) stroke.transform(map);
    artwork.transform(map);
}

Sphere bounding_sphere(std::span<const Stroke> strokes) {
    Point3 low(infinity);
    Point3 high(-infinity);
    for (const Stroke& stroke : strokes)
        for (std::size_t i = 0; i < stroke.points.size(); ++i) {
            low = glm::min(low, stroke.point3(i));
            high = glm::max(high, stroke.point3(i));
        }
    Sphere sphere{.centre = low / 2.0 + high / 2.0, .radius = 1 / limits::coordinate};
    for (const Stroke& stroke : strokes)
        for (std::size_t i = 0; i < stroke.points.size(); ++i)
            sphere.radius = std::max(sphere.radius, length(stroke.point3(i) - sphere.centre));
    return sphere;
}

} // namespace epi
