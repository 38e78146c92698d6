// Cuts chains in space into segments on the host. This is the twin of the shaders space_sum, space_blocks and
// space_chain.
#pragma once

#include "draw/space_lines.hpp"

namespace epi {

/// Appends the segments of the tips, then those of the circles, and then those of the links and their arrowheads. The
/// chains are thinned if they have more than `room` segments. `blocks` must be those of the draw's series.
void add_chain_segments(const SpaceDraw& draw, const SpaceBlocks& blocks, const ViewTransform& view, std::size_t room,
                        SpaceSegments& segments);

} // namespace epi
