// Changes a display list for a work view, and makes the diagrams that some of those views draw over the picture.
#pragma once

#include "render/block_runs.hpp"

#include <vector>

namespace epi {

/// Makes the list's curves plain and opaque, so that the colours of the view `pieces` can be seen.
void restyle_for_pieces(DisplayList& list);

/// Returns the diagrams of the view `blocks` or `bands` for a chain of `viewport`. They hold only lines, and lie within
/// the viewport. There are none if it is too small for them.
std::vector<Viewport> work_diagrams(WorkView view, const PlannedChain& chain, const Viewport& viewport, bool culling);

} // namespace epi
