// Places points evenly, with a density that a field gives.
#pragma once

#include "base/cancellation.hpp"
#include "tracing/field.hpp"

#include <glm/vec2.hpp>

#include <vector>

namespace epi {

/// Returns `count` points, whose number in any area is in proportion to the sum of `density` there. They keep their
/// distance from each other, and follow no grid. The corners of the field's pixels are at whole coordinates. The field
/// must have a sum above 0, and there must be at least 100 points. The result does not depend on the number of cores.
std::vector<glm::vec2> stipple(const Field& density, std::size_t count, const Cancellation& cancellation);

} // namespace epi
