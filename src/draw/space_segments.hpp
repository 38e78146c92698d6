// Turns a SpaceDraw into short projected segments on the host, for the SVG writer and for CPU devices. This is the
// twin of stages/space_segments.hpp.
#pragma once

#include "base/limits.hpp"
#include "draw/space_lines.hpp"

namespace epi {

/// Returns the segments of the draw's layers and chains, with their halos, sorted from the back to the front. All
/// layers must have their pieces.
///
/// `blocks` are those of the draw's series. If it is null, no chain is drawn. The chains are thinned if they have more
/// than `chain_room` segments.
SpaceSegments depth_sorted_segments(const SpaceDraw& draw, const SpaceBlocks* blocks, const ViewTransform& view,
                                    std::size_t chain_room = limits::space_chain_segments);

} // namespace epi
