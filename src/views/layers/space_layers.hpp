// The lines of the 3D view other than its chain: the source, the series, the trail, and the floor with its shadow.
#pragma once

#include "views/frame_context.hpp"
#include "views/space_trail.hpp"

#include <span>

namespace epi {

/// Adds their segments to `draw`, in no order of depth.
void add_space_layers(const FrameContext& frame, const SpaceGeometry& space, std::span<const SpacePiece> pieces,
                      const ViewTransform& view, SpaceDraw& draw);

} // namespace epi
