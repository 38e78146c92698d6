// Joins points by a short closed tour: the travelling salesman's problem.
#pragma once

#include "base/cancellation.hpp"

#include <glm/vec2.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace epi {

struct ShortTour {
    std::vector<std::uint32_t> order; ///< The index of each point, in the order in which they are visited.
    std::vector<float> clearance;     ///< In that order, the distance from each point to the nearest other one.
};

/// Returns a tour in which no two edges cross. It is about a tenth longer than the shortest one, and does not depend on
/// the number of cores.
ShortTour short_tour(std::span<const glm::vec2> points, const Cancellation& cancellation);

} // namespace epi
