#include "input/edges.hpp"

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
    Mask edges(slopes.size);
    std::vector<std::pair<int, int>> open;
    const auto take = [&](int x, int y, float least) {
        if (slopes.at(x, y) <= least || edges(x, y) != 0) return;
        edges(x, y) = 1;
        open.emplace_back(x, y);
    };
    for (int y = 0; y < slopes.size.height; ++y)
        for (int x = 0; x < slopes.size.width; ++x) take(x, y, strong);
    while (!open.empty()) {
        const auto [x, y] = open.back();
        open.pop_back();
        for (int step = 0; step < 9; ++step) take(x + step % 3 - 1, y + step / 3 - 1, 0.4F * strong);
    }
    return edges;
}

} // namespace epi
