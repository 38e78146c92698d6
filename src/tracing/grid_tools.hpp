#pragma once

#include "tracing/field.hpp"

#include <array>
#include <deque>
#include <vector>

namespace epi {

struct Point3 {
    int x = 0;
    int y = 0;
};
constexpr std::array<Point3, 8> eight_steps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};
constexpr std::array<Point3, 4> four_steps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

/// Calls `use` with each set of pixels that have one value and touch, at corners too.
template <class Use>
void for_each_part(const Mask& labels, const Use& use) {
    Mask seen(labels.size);
    std::vector<Point3> part;
    for (int y = 0; y < labels.size.height; ++y)
        for (int x = 0; x < labels.size.width; ++x) {
            if (std::exchange(seen(x, y), 1) != 0) continue;
            part = {{x, y}};
            for (std::size_t next = 0; next < part.size(); ++next)
                for (const Point3 step : eight_steps)
                    if (const Point3 to{part[next].x + step.x, part[next].y + step.y};
                        labels.contains(to.x, to.y) && labels.at(to.x, to.y) == labels.at(x, y) &&
                        std::exchange(seen(to.x, to.y), 1) == 0)
                        part.push_back(to);
            use(part);
        }
}

/// Gives each `unknown` pixel the value of the nearest other.
template <class Value>
void fill_in(Grid<Value>& grid, Mask unknown) {
    std::deque<Point3> front;
    const auto spread = [&](Point3 from) {
        for (const Point3 step : four_steps)
            if (const Point3 to{from.x + step.x, from.y + step.y}; unknown.at(to.x, to.y) == 1) {
                grid(to.x, to.y) = grid(from.x, from.y);
                unknown(to.x, to.y) = 2;
                front.push_back(to);
            }
    };
    for (int y = 0; y < grid.size.height; ++y)
        for (int x = 0; x < grid.size.width; ++x)
            if (unknown(x, y) == 0) spread({x, y});
    for (; !front.empty(); front.pop_front()) spread(front.front());
}

/// The longer side of the part's box.
int extent_of(const std::vector<Point3>& part);
bool touches_border(const std::vector<Point3>& part, Size size);
/// To the nearest pixel that is set, within a twelfth.
Field distances_from(const Mask& mask);
/// The pixels over `low` that are connected to one over `high`.
Mask hysteresis(const Field& field, float low, float high);
/// Fills every valley that is narrower than twice `radius`, and leaves slopes and steps as they are.
Field closed(Field field, int radius);
/// Of values that are not none.
float quantile(std::vector<float> values, double share);

} // namespace epi
