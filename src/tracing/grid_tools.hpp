// The image processing that several tracers share: connected components, distances, hysteresis and morphology.
#pragma once

#include "tracing/field.hpp"

#include <array>
#include <deque>
#include <vector>

namespace epi {

/// The steps to the neighbours that share a side with a pixel: right, down, left and up.
constexpr std::array<GridPoint, 4> four_steps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
/// The same four steps, and then the diagonal ones.
constexpr std::array<GridPoint, 8> eight_steps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};

/// The pixels of a connected component. It is never empty.
using GridComponent = std::vector<GridPoint>;

/// Calls `visit(component)` for each set of pixels that have the same value and touch at sides or corners.
/// The components whose value is 0 are visited too.
template <class Visit>
void for_each_component(const Mask& labels, const Visit& visit) {
    Mask seen(labels.size);
    GridComponent component;
    for (int y = 0; y < labels.size.height; ++y)
        for (int x = 0; x < labels.size.width; ++x) {
            if (seen(x, y) != 0) continue;
            seen(x, y) = 1;
            const std::uint8_t label = labels.at(x, y);
            // The component is also the queue of a breadth-first search.
            component = {{x, y}};
            for (std::size_t next = 0; next < component.size(); ++next)
                for (const GridPoint step : eight_steps) {
                    const GridPoint neighbour = component[next] + step;
                    if (!labels.contains(neighbour) || labels.at(neighbour) != label || seen(neighbour) != 0) continue;
                    seen(neighbour) = 1;
                    component.push_back(neighbour);
                }
            visit(component);
        }
}

/// Gives each pixel at which `unknown` is 1 the value of the nearest pixel at which it is 0.
template <class Value>
void fill_from_nearest(Grid<Value>& grid, Mask unknown) {
    constexpr std::uint8_t filled = 2;
    std::deque<GridPoint> queue;
    const auto fill_neighbours = [&](GridPoint from) {
        for (const GridPoint step : four_steps) {
            const GridPoint to = from + step;
            if (unknown.at(to) != 1) continue;
            grid(to) = grid(from);
            unknown(to) = filled;
            queue.push_back(to);
        }
    };
    for (int y = 0; y < grid.size.height; ++y)
        for (int x = 0; x < grid.size.width; ++x)
            if (unknown(x, y) == 0) fill_neighbours({x, y});
    while (!queue.empty()) {
        fill_neighbours(queue.front());
        queue.pop_front();
    }
}

/// Sets `mask` to 1 at every pixel of the component.
void mark_component(Mask& mask, const GridComponent& component);

/// Returns the longer side of the component's bounding box, in pixels.
int extent_of(const GridComponent& component);

/// Returns whether the component has a pixel on the border of a grid of this size.
bool touches_border(const GridComponent& component, Size size);

/// Returns each pixel's distance to the nearest pixel that is set. A distance may be up to a twelfth too large.
/// If no pixel is set, all distances are huge.
Field distances_to_set(const Mask& mask);

/// Returns the same for the nearest pixel that is not set. This is how deep a pixel lies inside a shape.
Field distances_to_unset(const Mask& mask);

/// Returns the pixels above `high`, and the pixels above `low` that are connected to them.
Mask hysteresis(const Field& field, float low, float high);

/// Fills every valley that is narrower than twice `radius`, and leaves slopes and steps as they are.
Field morphological_closing(Field field, int radius);

/// Returns the value that has `fraction` of the values below it. There must be at least one value.
float quantile(std::vector<float> values, double fraction);

} // namespace epi
