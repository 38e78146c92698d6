// Distances come from a chamfer transform: one sweep from the top left and one from the bottom right, in which a step
// to the side costs 1 and a diagonal step costs the square root of 2.
//
// A closing is a dilation and then an erosion, both with a square. A dilation is a sliding maximum along the rows and
// then along the columns, and an erosion is a dilation of the negated field.
#include "tracing/grid_tools.hpp"

#include <algorithm>
#include <numbers>

namespace epi {
namespace {

/// Finds the maximum within `radius` along each row, in constant time for each pixel. The result is transposed, so a
/// second call handles the columns and restores the orientation.
Field transposed_row_maxima(const Field& field, int radius) {
    Field result({field.size.height, field.size.width});
    // The queue from `front` to `end` holds the columns that can still become the maximum. Their values descend.
    std::vector<int> queue(static_cast<std::size_t>(field.size.width));
    for (int y = 0; y < field.size.height; ++y) {
        auto front = queue.begin();
        auto end = front;
        for (int x = 0; x < field.size.width + radius; ++x) {
            if (x < field.size.width) {
                while (end != front && field.at(*(end - 1), y) <= field.at(x, y)) --end;
                *end = x;
                ++end;
            }
            if (*front < x - 2 * radius) ++front;
            if (x >= radius) result(y, x - radius) = field.at(*front, y);
        }
    }
    return result;
}

} // namespace

void mark_component(Mask& mask, const GridComponent& component) {
    for (const GridPoint pixel : component) mask(pixel) = 1;
}

int extent_of(const GridComponent& component) {
    const auto [left, right] = std::ranges::minmax(component, {}, &GridPoint::x);
    const auto [top, bottom] = std::ranges::minmax(component, {}, &GridPoint::y);
    return 1 + std::max(right.x - left.x, bottom.y - top.y);
}

bool touches_border(const GridComponent& component, Size size) {
    return std::ranges::any_of(component, [size](GridPoint pixel) {
        return pixel.x == 0 || pixel.y == 0 || pixel.x == size.width - 1 || pixel.y == size.height - 1;
    });
}

Field distances_to_set(const Mask& mask) {
    constexpr float huge_distance = 1e6F;
    Field distances = mapped(mask, [](std::uint8_t set) { return set != 0 ? 0 : huge_distance; });
    for (const int direction : {1, -1})
        for (int row = 0; row < mask.size.height; ++row)
            for (int column = 0; column < mask.size.width; ++column) {
                const int x = direction > 0 ? column : mask.size.width - 1 - column;
                const int y = direction > 0 ? row : mask.size.height - 1 - row;
                float& distance = distances(x, y);
                if (distance == 0) continue;
                const int previous_y = y - direction;
                const float side = std::min(distances.clamped(x - direction, y), distances.clamped(x, previous_y));
                const float diagonal =
                    std::min(distances.clamped(x - 1, previous_y), distances.clamped(x + 1, previous_y));
                distance = std::min({distance, side + 1, diagonal + std::numbers::sqrt2_v<float>});
            }
    return distances;
}

Field distances_to_unset(const Mask& mask) {
    return distances_to_set(mask_where(mask, [](std::uint8_t set) { return set == 0; }));
}

Mask hysteresis(const Field& field, float low, float high) {
    Mask accepted(field.size);
    std::vector<GridPoint> pending;
    const auto accept_if_above = [&](GridPoint pixel, float threshold) {
        if (field.at(pixel) <= threshold || !field.contains(pixel) || accepted(pixel) != 0) return;
        accepted(pixel) = 1;
        pending.push_back(pixel);
    };
    for (int y = 0; y < field.size.height; ++y)
        for (int x = 0; x < field.size.width; ++x) accept_if_above({x, y}, high);
    while (!pending.empty()) {
        const GridPoint from = pending.back();
        pending.pop_back();
        for (const GridPoint step : eight_steps) accept_if_above(from + step, low);
    }
    return accepted;
}

Field morphological_closing(Field field, int radius) {
    for (int pass = 0; pass < 2; ++pass) {
        const Field dilated = transposed_row_maxima(transposed_row_maxima(field, radius), radius);
        field = mapped(dilated, std::negate<>());
    }
    return field;
}

float quantile(std::vector<float> values, double fraction) {
    const auto rank = static_cast<std::ptrdiff_t>(fraction * static_cast<double>(values.size() - 1));
    const auto chosen = values.begin() + rank;
    std::ranges::nth_element(values, chosen);
    return *chosen;
}

} // namespace epi
