// Points in space.
#pragma once

#include "base/geometry.hpp"

#include <glm/glm.hpp>

namespace epi {

/// x, y and z, with z up.
using Point3 = glm::dvec3;
constexpr std::size_t axis_count = 3;

struct Sphere {
    Point3 centre{};
    double radius = 1;
};

/// The length of a vector, even of one whose square would overflow.
inline double length(Point3 vector) {
    const double level = length(Point(vector.x, vector.y));
    return vector.z == 0 ? level : length(Point(level, vector.z));
}

} // namespace epi
