#pragma once

#include "base/geometry.hpp"

#include <algorithm>
#include <type_traits>
#include <utility>
#include <vector>

namespace epi {

/// One value for each pixel, in rows from the top.
template <class Value>
struct Grid {
    Size size;
    std::vector<Value> values;

    explicit Grid(Size grid_size) : size(grid_size), values(grid_size.area()) {}

    [[nodiscard]] bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < size.width && y < size.height; }
    [[nodiscard]] std::size_t index(int x, int y) const {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(size.width) + static_cast<std::size_t>(x);
    }
    Value& operator()(int x, int y) { return values[index(x, y)]; }
    /// Zero outside.
    [[nodiscard]] Value at(int x, int y) const { return contains(x, y) ? values[index(x, y)] : Value{}; }
    [[nodiscard]] Value nearest(int x, int y) const {
        return values[index(std::clamp(x, 0, size.width - 1), std::clamp(y, 0, size.height - 1))];
    }
};

template <class Value, class Function>
auto mapped(const Grid<Value>& grid, const Function& function) {
    Grid<std::invoke_result_t<Function, Value>> result(grid.size);
    std::ranges::transform(grid.values, result.values.begin(), function);
    return result;
}

using Field = Grid<float>;
using Mask = Grid<std::uint8_t>;
using Polyline = std::vector<Point>;

Field blurred(const Field& field, double sigma);

struct Threshold {
    float level = 0;
    double separation = 0; ///< the share of the variance that lies between the two classes
};
/// Otsu's method (1979), for values from 0 to 1. The level is midway between the two classes' means.
Threshold otsu_threshold(const Field& field);

} // namespace epi
