// Joins separate lines into one path, for the ball of a sand table, which cannot be lifted.
#pragma once

#include "export/machines/plotting.hpp"

#include <vector>

namespace epi {

/// Returns one path through all the lines. It begins and ends at the point furthest from the origin. Its only new lines
/// are the shortest bridges that connect the given ones; all other travel is along what it has already drawn.
std::vector<Point> unbroken_path(const Polylines& lines, const Cancellation& cancellation);

} // namespace epi
