// Canny's edge detector (1986). It blurs the picture, keeps the pixels at which the gradient is largest across the
// edge, and then keeps the weak ones among them only if they are connected to strong ones.
#include "tracing/edges.hpp"
#include "tracing/grid_tools.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace epi {
namespace {

/// Returns the gradient's magnitude where it is a maximum across the edge, and 0 elsewhere.
Field gradient_maxima(const Field& field) {
    constexpr double min_magnitude = 0.004;
    Field maxima(field.size);
    for (int y = 0; y < field.size.height; ++y)
        for (int x = 0; x < field.size.width; ++x) {
            const Point gradient = gradient_at(field, x, y);
            const double magnitude = length(gradient);
            if (magnitude < min_magnitude) continue;
            const GridPoint step = nearest_grid_point(neighbour_step_length * gradient / magnitude);
            if (magnitude > length(gradient_at(field, x + step.x, y + step.y)) &&
                magnitude >= length(gradient_at(field, x - step.x, y - step.y)))
                maxima(x, y) = static_cast<float>(magnitude);
        }
    return maxima;
}

} // namespace

Mask find_edges(const Field& brightness, std::optional<double> strength) {
    constexpr double default_strength = 0.3;
    constexpr float weak_to_strong = 0.4F;
    const double sigma = std::max(1.4, brightness.longer_side() / 400.0);
    const Field maxima = gradient_maxima(blurred(brightness, sigma));
    const float strong = std::ranges::max(maxima.values) * static_cast<float>(strength.value_or(default_strength));
    return hysteresis(maxima, weak_to_strong * strong, strong);
}

} // namespace epi
