// The order is that of Sierpinski's curve, as Platzman and Bartholdi (1989) use it for tours. A square is cut into two
// right triangles, and each triangle is halved again and again. Every halving gives one bit of a point's position.
//
// The curve never crosses the long straight borders between its large triangles, and those would show in a tour. So
// the plane is first bent by waves of all sizes.

#include "curve/space_filling.hpp"

#include "base/geometry.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace epi {
namespace {

/// Bends the unit square by shears, none of which moves a point by more than `amplitude` of its wavelength.
Point bent_by_waves(Point point, int octaves) {
    constexpr double amplitude = 0.07;
    const auto wave = [](double turns) { return std::sin(static_cast<float>(tau * (turns - std::floor(turns)))); };
    double wavelength = 0.7;
    for (int octave = 0; octave < octaves; ++octave) {
        const double x = point.real() + amplitude * wavelength * wave(point.imag() / wavelength);
        const double y = point.imag() + amplitude * wavelength * wave(x / wavelength);
        point = {x, y};
        wavelength *= 0.45;
    }
    return point;
}

/// The position along the curve of a point in the unit square.
std::uint64_t sierpinski_position(Point point) {
    constexpr int halvings = 46;
    const bool is_above_diagonal = point.imag() > point.real();
    // The curve runs through a triangle from one end of its hypotenuse to the other.
    Point entry = is_above_diagonal ? Point(1, 1) : Point(0, 0);
    Point apex = is_above_diagonal ? Point(0, 1) : Point(1, 0);
    Point exit = Point(1, 1) - entry;
    std::uint64_t position = is_above_diagonal ? 1 : 0;
    for (int halving = 0; halving < halvings; ++halving) {
        const Point middle = (entry + exit) / 2.0;
        const bool is_in_second_half = dot(point - middle, exit - entry) > 0;
        position = 2 * position + (is_in_second_half ? 1 : 0);
        (is_in_second_half ? entry : exit) = apex;
        apex = middle;
    }
    return position;
}

/// Moves and stretches the points so that they fill the unit square.
void stretch_to_unit_square(std::vector<Point>& points) {
    Box box;
    for (const Point point : points) box.add(point);
    const auto share = [](double offset, double whole) { return whole > 0 ? offset / whole : 0; };
    for (Point& point : points) {
        const Point offset = point - box.low;
        point = {share(offset.real(), box.width()), share(offset.imag(), box.height())};
    }
}

} // namespace

std::vector<std::uint32_t> space_filling_order(std::span<const glm::vec2> points) {
    constexpr std::size_t points_in_task = 4096;
    // The shortest waves are a few times as long as the distance between points.
    const auto octaves = static_cast<int>(0.4 * std::log2(static_cast<double>(points.size() + 1)));
    std::vector<Point> bent(points.size());
    std::ranges::transform(points, bent.begin(), [](glm::vec2 point) { return Point(point.x, point.y); });
    stretch_to_unit_square(bent);
    parallel_each(bent.size(), points_in_task, [&](std::size_t i) { bent[i] = bent_by_waves(bent[i], octaves); });
    stretch_to_unit_square(bent);

    std::vector<std::pair<std::uint64_t, std::uint32_t>> positions(points.size());
    parallel_each(bent.size(), points_in_task,
                  [&](std::size_t i) { positions[i] = {sierpinski_position(bent[i]), static_cast<std::uint32_t>(i)}; });
    std::ranges::sort(positions);
    std::vector<std::uint32_t> order(points.size());
    std::ranges::transform(positions, order.begin(), [](const auto& position) { return position.second; });
    return order;
}

} // namespace epi
