// Orders points along a closed space-filling curve.
#pragma once

#include <glm/vec2.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace epi {

/// Returns the indices of the points in an order in which near ones mostly follow each other, and in which the last
/// is near the first.
std::vector<std::uint32_t> space_filling_order(std::span<const glm::vec2> points);

} // namespace epi
