// Grids with one value for each pixel, which all the tracers work on, and two basic operations on grids of numbers.
#pragma once

#include "base/geometry.hpp"

#include <algorithm>
#include <type_traits>
#include <utility>
#include <vector>

namespace epi {

/// The column and row of a pixel, or the step from one pixel to another. y points down.
struct GridPoint {
    int x = 0;
    int y = 0;

    bool operator==(const GridPoint&) const = default;
    GridPoint operator+(GridPoint other) const { return {x + other.x, y + other.y}; }
    GridPoint operator-(GridPoint other) const { return {x - other.x, y - other.y}; }
    GridPoint operator-() const { return {-x, -y}; }
    GridPoint operator*(int factor) const { return {x * factor, y * factor}; }
    /// Returns the pixel's centre. In traced lines, the centres of pixels have whole coordinates.
    [[nodiscard]] Point point() const { return {static_cast<double>(x), static_cast<double>(y)}; }
};

/// Rounds both coordinates to the nearest whole number.
inline GridPoint nearest_grid_point(Point point) {
    return {static_cast<int>(std::lround(point.real())), static_cast<int>(std::lround(point.imag()))};
}

/// One value for each pixel, in rows from the top.
template <class Value>
struct Grid {
    Size size;
    std::vector<Value> values;

    /// Makes a grid of zeros.
    explicit Grid(Size grid_size) : size(grid_size), values(grid_size.area()) {}

    [[nodiscard]] int longer_side() const { return std::max(size.width, size.height); }
    [[nodiscard]] bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < size.width && y < size.height; }
    [[nodiscard]] bool contains(GridPoint pixel) const { return contains(pixel.x, pixel.y); }
    /// Returns the pixel's index in `values`.
    [[nodiscard]] std::size_t index(int x, int y) const {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(size.width) + static_cast<std::size_t>(x);
    }

    /// Gives access to a pixel, which must be inside the grid.
    Value& operator()(int x, int y) { return values[index(x, y)]; }
    Value& operator()(GridPoint pixel) { return (*this)(pixel.x, pixel.y); }

    /// Returns a pixel's value, or zero outside the grid.
    [[nodiscard]] Value at(int x, int y) const { return contains(x, y) ? values[index(x, y)] : Value{}; }
    [[nodiscard]] Value at(GridPoint pixel) const { return at(pixel.x, pixel.y); }

    /// Returns a pixel's value. Outside the grid, it returns the value of the nearest pixel on the border.
    [[nodiscard]] Value clamped(int x, int y) const {
        return values[index(std::clamp(x, 0, size.width - 1), std::clamp(y, 0, size.height - 1))];
    }
    [[nodiscard]] Value clamped(GridPoint pixel) const { return clamped(pixel.x, pixel.y); }
};

/// One number for each pixel.
using Field = Grid<float>;
/// One byte for each pixel. It is a flag, which is set unless it is 0, or a small label.
using Mask = Grid<std::uint8_t>;
/// A traced line, in pixels. A closed one repeats its first point at its end.
using Polyline = std::vector<Point>;

/// Returns the grid of `function(value)` for each value.
template <class Value, class Function>
auto mapped(const Grid<Value>& grid, const Function& function) {
    Grid<std::invoke_result_t<Function, Value>> result(grid.size);
    std::ranges::transform(grid.values, result.values.begin(), function);
    return result;
}

/// Returns the mask that is 1 where `predicate(value)` is true, and 0 elsewhere.
template <class Value, class Predicate>
Mask mask_where(const Grid<Value>& grid, const Predicate& predicate) {
    return mapped(grid, [&](Value value) -> std::uint8_t { return predicate(value); });
}

/// Applies a Gaussian blur with a standard deviation of `sigma` pixels. The border is repeated outwards.
Field blurred(const Field& field, double sigma);

/// Returns the gradient at a pixel by central differences, which is the change over two pixels.
inline Point gradient_at(const Field& field, int x, int y) {
    return {field.clamped(x + 1, y) - field.clamped(x - 1, y), field.clamped(x, y + 1) - field.clamped(x, y - 1)};
}

/// A level that divides the values of a field into a low class and a high class.
struct Threshold {
    float level = 0;
    double separation = 0; ///< The fraction of the variance that lies between the two classes, from 0 to 1.
};

/// Finds the best threshold for values from 0 to 1. The level is midway between the means of the two classes.
/// If all values are alike, the level is 1 and the separation is 0.
Threshold otsu_threshold(const Field& field);

} // namespace epi
