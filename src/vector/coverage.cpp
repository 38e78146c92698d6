#include "vector/coverage.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace epi {
namespace {

constexpr int rows_in_pixel = 8;

struct Crossing {
    int row = 0;
    int turn = 0;
    double x = 0;
};

std::vector<Crossing> crossings_of(std::span<const Stroke> polygons, const Affine& to_pixels, Size size) {
    const auto row_at = [&](Point z) {
        return static_cast<int>(std::ceil(std::clamp(z.imag(), 0.0, 1.0 * size.height * rows_in_pixel)));
    };
    const Affine to_rows = Affine::translation({0, -0.5}) * Affine::scaling(1, rows_in_pixel) * to_pixels;
    std::vector<Crossing> crossings;
    for (const Stroke& polygon : polygons)
        for (std::size_t i = 1; i < polygon.points.size(); ++i) {
            const Point from = to_rows(polygon.points[i - 1]);
            const Point to = to_rows(polygon.points[i]);
            for (int row = std::min(row_at(from), row_at(to)); row < std::max(row_at(from), row_at(to)); ++row) {
                const double x = mix(from, to, (row - from.imag()) / (to.imag() - from.imag())).real();
                crossings.push_back({row, from.imag() < to.imag() ? 1 : -1, std::clamp(x, 0.0, 1.0 * size.width)});
            }
        }
    std::ranges::sort(crossings, {}, [](const Crossing& at) { return std::tuple(at.row, at.x); });
    return crossings;
}

} // namespace

std::vector<float> coverage_of(std::span<const Stroke> polygons, const Affine& to_pixels, Size size) {
    // Each row first holds the changes from pixel to pixel, so that a span costs the same at any length.
    std::vector<float> coverage(size.area());
    const auto width = static_cast<std::size_t>(size.width);
    int winding = 0;
    for (const Crossing& crossing : crossings_of(polygons, to_pixels, size)) {
        const bool was_inside = winding != 0;
        winding += crossing.turn;
        if (was_inside == (winding != 0)) continue;
        const float change = (was_inside ? -1.0F : 1.0F) / rows_in_pixel;
        const auto column = static_cast<std::size_t>(crossing.x);
        const auto beyond = static_cast<float>(crossing.x - std::floor(crossing.x));
        const std::size_t at = static_cast<std::size_t>(crossing.row / rows_in_pixel) * width + column;
        if (column < width) coverage[at] += change * (1 - beyond);
        if (column + 1 < width) coverage[at + 1] += change * beyond;
    }
    for (auto row = coverage.begin(); row != coverage.end(); row += size.width)
        std::partial_sum(row, row + size.width, row);
    return coverage;
}

} // namespace epi
