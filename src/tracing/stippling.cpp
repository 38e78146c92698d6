// This is weighted Voronoi stippling (Secord, 2002): each point moves again and again to the centroid of its Voronoi
// cell. That alone would take hundreds of steps to carry points across a picture. So they start with the right density
// already: the field is cut into pieces of equal mass, and each piece gets one point. A few steps then even them out.
//
// A cell is computed as a polygon, by clipping a square with the bisectors of the point's near neighbours. Unlike cells
// that are drawn on a grid of pixels, these leave no grid in the points, and their cost does not depend on the field.

#include "tracing/stippling.hpp"

#include "curve/neighbours.hpp"
#include "system/parallel.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace epi {
namespace {

/// A rectangle of the field.
struct FieldBox {
    glm::dvec2 low;
    glm::dvec2 high;
};

/// A summed-area table, which gives the mass of any rectangle.
class MassTable {
public:
    explicit MassTable(const Field& density) : sums_({density.size.width + 2, density.size.height + 2}) {
        for (int y = 1; y < sums_.size.height; ++y) {
            double in_row = 0;
            for (int x = 1; x < sums_.size.width; ++x) {
                in_row += density.at(x - 1, y - 1);
                sums_(x, y) = sums_(x, y - 1) + in_row;
            }
        }
    }

    /// Returns the coordinate along `axis` that has `share` of the box's mass below it.
    [[nodiscard]] double cut(const FieldBox& box, int axis, double share) const {
        const auto mass_below = [&](double coordinate) {
            glm::dvec2 low = box.low;
            glm::dvec2 high = box.high;
            low[axis] = coordinate;
            high[axis] = coordinate;
            return mass_before(high) - mass_before(low);
        };
        double from = box.low[axis];
        double to = box.high[axis];
        double mass_from = mass_below(from);
        double mass_to = mass_below(to);
        const double wanted = std::lerp(mass_from, mass_to, share);
        // Within one pixel, the mass is linear in the coordinate.
        while (std::floor(from) + 1 < to) {
            const double middle = std::max(std::floor(from) + 1, std::floor((from + to) / 2));
            const double mass = mass_below(middle);
            (mass < wanted ? from : to) = middle;
            (mass < wanted ? mass_from : mass_to) = mass;
        }
        const double part = mass_to > mass_from ? (wanted - mass_from) / (mass_to - mass_from) : share;
        return from + (to - from) * std::clamp(part, 0.0, 1.0);
    }

private:
    /// The mass of the rectangle from the origin to `corner`.
    [[nodiscard]] double mass_before(glm::dvec2 corner) const {
        const glm::ivec2 pixel(corner);
        const glm::dvec2 part = corner - glm::dvec2(pixel);
        const auto along_row = [&](int y) {
            const std::size_t index = sums_.index(pixel.x, y);
            return glm::mix(sums_.values[index], sums_.values[index + 1], part.x);
        };
        return glm::mix(along_row(pixel.y), along_row(pixel.y + 1), part.y);
    }

    Grid<double> sums_;
};

/// A number from 0 to 1 that seems random, but depends only on the seed. It mixes the bits as SplitMix64 does.
double hashed_share(std::uint64_t seed) {
    seed = (seed + 1) * 0x9e3779b97f4a7c15U;
    seed = (seed ^ seed >> 30U) * 0xbf58476d1ce4e5b9U;
    seed = (seed ^ seed >> 27U) * 0x94d049bb133111ebU;
    return static_cast<double>(seed >> 11U) * 0x1p-53;
}

/// Cuts the box into one piece of equal mass for each point, and puts the point at a random place in its piece.
/// `first` is the index of the first of these points among all.
void scatter_by_mass(const MassTable& masses, const FieldBox& box, std::span<glm::vec2> points, std::uint64_t first) {
    constexpr std::size_t least_points_in_task = 4096;
    constexpr double jitter = 0.7;
    const std::uint64_t seed = 2 * (first << 31U | points.size());
    if (points.size() == 1) {
        for (const int axis : {0, 1})
            points[0][axis] =
                static_cast<float>(masses.cut(box, axis, 0.5 + jitter * (hashed_share(seed + axis) - 0.5)));
        return;
    }
    // Cuts at random shares do not line up to a grid.
    const auto count = static_cast<double>(points.size());
    const double low_count = std::round(count * std::lerp(0.3, 0.7, hashed_share(seed)));
    const auto middle = static_cast<std::size_t>(low_count);
    const int axis = box.high.x - box.low.x >= box.high.y - box.low.y ? 0 : 1;
    std::array halves{box, box};
    halves[0].high[axis] = masses.cut(box, axis, low_count / count);
    halves[1].low[axis] = halves[0].high[axis];
    const auto scatter_half = [&](std::size_t half) {
        if (half == 0) scatter_by_mass(masses, halves[0], points.first(middle), first);
        if (half == 1) scatter_by_mass(masses, halves[1], points.subspan(middle), first + middle);
    };
    if (points.size() >= least_points_in_task) {
        parallel_each(2, 1, scatter_half);
        return;
    }
    scatter_half(0);
    scatter_half(1);
}

constexpr std::size_t neighbours_of_cell = 11;

/// A convex polygon around the origin.
class VoronoiCell {
public:
    VoronoiCell(glm::vec2 low, glm::vec2 high) : corners_{{low, {high.x, low.y}, high, {low.x, high.y}}} {}

    /// Keeps the part that is nearer to the origin than to `other`.
    void clip(glm::vec2 other) {
        const float bisector = glm::dot(other, other) / 2;
        std::array<float, capacity> beyond{};
        float furthest = 0;
        for (std::size_t i = 0; i < count_; ++i) {
            beyond[i] = glm::dot(corners_[i], other) - bisector;
            furthest = std::max(furthest, beyond[i]);
        }
        if (furthest <= 0) return;
        const std::array old = corners_;
        std::size_t kept = 0;
        // The loop has no branches, since they could not be predicted. What is not kept is written over.
        for (std::size_t i = 0, last = count_ - 1; i < count_ && kept + 2 <= capacity; last = i++) {
            const bool crosses = (beyond[i] > 0) != (beyond[last] > 0);
            corners_[kept] = old[last] + (old[i] - old[last]) * (beyond[last] / (beyond[last] - beyond[i]));
            kept += crosses ? 1 : 0;
            corners_[kept] = old[i];
            kept += beyond[i] > 0 ? 0 : 1;
        }
        count_ = kept;
    }

    /// The centroid, with each of the triangles about the origin weighted by `weight_at` its own centroid.
    template <class Weight>
    [[nodiscard]] glm::vec2 centroid(const Weight& weight_at) const {
        glm::vec2 moment(0);
        float total = 0;
        for (std::size_t i = 0, last = count_ - 1; i < count_; last = i++) {
            const glm::vec2 a = corners_[last];
            const glm::vec2 b = corners_[i];
            const glm::vec2 middle = (a + b) / 3.0F;
            const float mass = (a.x * b.y - a.y * b.x) * weight_at(middle);
            moment += mass * middle;
            total += mass;
        }
        return total > 0 ? moment / total : moment;
    }

private:
    /// Each clip adds at most one corner.
    static constexpr std::size_t capacity = 4 + neighbours_of_cell + 2;
    std::array<glm::vec2, capacity> corners_;
    std::size_t count_ = 4;
};

/// Interpolates the field between the centres of its pixels.
float density_at(const Field& density, glm::vec2 point) {
    const glm::vec2 from_centres = glm::max(point - 0.5F, 0.0F);
    const glm::ivec2 pixel(from_centres);
    const glm::vec2 part = from_centres - glm::vec2(pixel);
    const auto along_row = [&](int y) {
        return glm::mix(density.clamped(pixel.x, y), density.clamped(pixel.x + 1, y), part.x);
    };
    return glm::mix(along_row(pixel.y), along_row(pixel.y + 1), part.y);
}

/// Where one step of Lloyd's method takes a point.
glm::vec2 relaxed_point(const Field& density, std::span<const glm::vec2> points, std::size_t index,
                        std::span<const std::uint32_t> neighbours) {
    // Going beyond the centroid saves about half of the steps.
    constexpr float overshoot = 1.7F;
    const glm::vec2 point = points[index];
    const glm::vec2 size(density.size.width, density.size.height);
    // The neighbours say nothing of what lies further away than they do.
    const float reach = glm::distance(point, points[neighbours.back()]) / 2;
    VoronoiCell cell(glm::max(-point, -reach), glm::min(size - point, reach));
    for (const std::uint32_t neighbour : neighbours) cell.clip(points[neighbour] - point);
    // In the plane, the points of such a diagram have a density that is the square root of the weight.
    const auto weight_at = [&](glm::vec2 offset) {
        const float here = density_at(density, point + offset);
        return here * here;
    };
    const glm::vec2 moved = point + overshoot * cell.centroid(weight_at);
    return density.at(static_cast<int>(std::floor(moved.x)), static_cast<int>(std::floor(moved.y))) > 0 ? moved : point;
}

} // namespace

std::vector<glm::vec2> stipple(const Field& density, std::size_t count, const Cancellation& cancellation) {
    constexpr std::size_t points_in_task = 2048;
    constexpr int steps = 8;
    std::vector<glm::vec2> points(count);
    scatter_by_mass(MassTable(density), {.low = {0, 0}, .high = {density.size.width, density.size.height}}, points, 0);
    std::vector<glm::vec2> moved(count);
    // No point moves far, so its first neighbours serve for every step.
    const std::vector<std::uint32_t> lists = NeighbourSearch(points).nearest_to_each(neighbours_of_cell, cancellation);
    for (int step = 0; step < steps; ++step) {
        cancellation.check();
        parallel_each(count, points_in_task, [&](std::size_t i) {
            moved[i] =
                relaxed_point(density, points, i, std::span(lists).subspan(i * neighbours_of_cell, neighbours_of_cell));
        });
        points.swap(moved);
    }
    return points;
}

} // namespace epi
