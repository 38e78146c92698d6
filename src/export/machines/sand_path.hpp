#pragma once

#include "export/machines/plotting.hpp"

namespace epi {

/// One path through all the lines, for a ball that cannot be lifted. It begins and ends at the point furthest from the
/// origin. Its only new lines are the shortest bridges that connect them; all other travel is along what it has drawn.
std::vector<Point> unbroken_path(Polylines lines, const Cancellation& cancellation);

} // namespace epi
