#include "tracing/edges.hpp"
#include "tracing/grid_tools.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace epi {
namespace {

/// The slope where it is at its steepest across the edge, and 0 elsewhere.
Field ridges(const Field& smooth) {
    const auto gradient = [&](int x, int y) {
        return Point(smooth.nearest(x + 1, y) - smooth.nearest(x - 1, y),
                     smooth.nearest(x, y + 1) - smooth.nearest(x, y - 1));
    };
    Field result(smooth.size);
    for (int y = 0; y < smooth.size.height; ++y)
        for (int x = 0; x < smooth.size.width; ++x) {
            const Point slope = gradient(x, y);
            const double steepness = length(slope);
            if (steepness < 0.004) continue;
            const auto across = static_cast<int>(std::lround(1.3 * slope.real() / steepness));
            const auto down = static_cast<int>(std::lround(1.3 * slope.imag() / steepness));
            if (steepness > length(gradient(x + across, y + down)) &&
                steepness >= length(gradient(x - across, y - down)))
                result(x, y) = static_cast<float>(steepness);
        }
    return result;
}

} // namespace

Mask find_edges(const Field& brightness, std::optional<double> strength) {
    const Field slopes =
        ridges(blurred(brightness, std::max(1.4, std::max(brightness.size.width, brightness.size.height) / 400.0)));
    const float steepest = std::ranges::max(slopes.values);
    const float strong = steepest * static_cast<float>(strength.value_or(0.3));
    return hysteresis(slopes, 0.4F * strong, strong);
}

} // namespace epi
