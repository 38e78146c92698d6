// Compares two results of the stage `cull`, whose lists may be in any order.
#pragma once

#include "stages/cull.hpp"

namespace epi {

/// Returns how far, in pixels, any item of one result is from the nearest item of the same kind in the other. It is
/// infinite if an item has no counterpart. Items that are not certainly in view are allowed to have none.
double culled_difference(const cpu::Culled& first, const cpu::Culled& second, const ViewTransform& view);

/// Widens a vector from a shader to doubles.
inline Point to_point(glm::vec2 v) {
    return {v.x, v.y};
}

} // namespace epi
