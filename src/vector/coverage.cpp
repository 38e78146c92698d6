// This is a scanline rasteriser with several scanlines in each row of pixels. It finds where the edges cross each
// scanline, sorts the crossings from left to right, and counts the winding number along them. Coverage is therefore
// exact horizontally and sampled vertically. Each row first holds only the changes of coverage from one pixel to the
// next, so a span costs the same at any length. A prefix sum then gives the coverage itself.
#include "vector/coverage.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace epi {
namespace {

constexpr int scanlines_per_pixel = 8;

/// A point at which an edge crosses a scanline.
struct ScanlineCrossing {
    int scanline = 0;
    int winding_change = 0; ///< 1 for an edge that goes down, and -1 for one that goes up.
    double x = 0;           ///< The position in pixels, clamped to the image.
};

/// Sorts by scanline, and then from left to right. A counting sort does the first, which leaves only short lists to
/// sort.
std::vector<ScanlineCrossing> in_scan_order(std::span<const ScanlineCrossing> crossings, int scanlines) {
    std::vector<std::size_t> next_place(static_cast<std::size_t>(scanlines));
    for (const ScanlineCrossing& crossing : crossings) ++next_place[crossing.scanline];
    std::exclusive_scan(next_place.begin(), next_place.end(), next_place.begin(), std::size_t{0});

    std::vector<ScanlineCrossing> sorted(crossings.size());
    for (const ScanlineCrossing& crossing : crossings) {
        sorted[next_place[crossing.scanline]] = crossing;
        ++next_place[crossing.scanline];
    }
    std::size_t first = 0;
    for (const std::size_t end : next_place) {
        std::ranges::sort(std::span(sorted).subspan(first, end - first), {}, &ScanlineCrossing::x);
        first = end;
    }
    return sorted;
}

std::vector<ScanlineCrossing> sorted_crossings(std::span<const Stroke> polygons, const Affine& to_pixels, Size size) {
    // In this space, scanline n is the line y = n.
    const Affine to_scanlines = Affine::translation({0, -0.5}) * Affine::scaling(1, scanlines_per_pixel) * to_pixels;
    const auto next_scanline = [&](Point z) {
        return static_cast<int>(std::ceil(std::clamp(z.imag(), 0.0, 1.0 * size.height * scanlines_per_pixel)));
    };
    std::vector<ScanlineCrossing> crossings;
    for (const Stroke& polygon : polygons) {
        for (std::size_t i = 1; i < polygon.points.size(); ++i) {
            const Point from = to_scanlines(polygon.points[i - 1]);
            const Point to = to_scanlines(polygon.points[i]);
            const int first = std::min(next_scanline(from), next_scanline(to));
            const int end = std::max(next_scanline(from), next_scanline(to));
            for (int scanline = first; scanline < end; ++scanline) {
                const double fraction = (scanline - from.imag()) / (to.imag() - from.imag());
                crossings.push_back({.scanline = scanline,
                                     .winding_change = from.imag() < to.imag() ? 1 : -1,
                                     .x = std::clamp(mix(from, to, fraction).real(), 0.0, 1.0 * size.width)});
            }
        }
    }
    return in_scan_order(crossings, size.height * scanlines_per_pixel);
}

} // namespace

std::vector<float> coverage_of(std::span<const Stroke> polygons, const Affine& to_pixels, Size size) {
    std::vector<float> coverage(size.area());
    const auto width = static_cast<std::size_t>(size.width);
    int winding = 0; // The polygons are closed, so this is back at 0 at the end of each scanline.
    for (const ScanlineCrossing& crossing : sorted_crossings(polygons, to_pixels, size)) {
        const bool was_inside = winding != 0;
        winding += crossing.winding_change;
        const bool is_inside = winding != 0;
        if (was_inside == is_inside) continue;
        const float change = (was_inside ? -1.0F : 1.0F) / scanlines_per_pixel;
        const auto column = static_cast<std::size_t>(crossing.x);
        const auto fraction = static_cast<float>(crossing.x - std::floor(crossing.x));
        const std::size_t pixel = static_cast<std::size_t>(crossing.scanline / scanlines_per_pixel) * width + column;
        if (column < width) coverage[pixel] += change * (1 - fraction);
        if (column + 1 < width) coverage[pixel + 1] += change * fraction;
    }
    for (auto row = coverage.begin(); row != coverage.end(); row += size.width)
        std::partial_sum(row, row + size.width, row);
    return coverage;
}

} // namespace epi
