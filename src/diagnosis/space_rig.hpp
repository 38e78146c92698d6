// Runs the 3D view's shaders and their twin on one frame, so that the self-check and the tests can compare them.
#pragma once

#include "draw/space_segments.hpp"
#include "render/engine.hpp"

namespace epi {

struct SpaceRig {
    /// This waits for the device. The chains are thinned if they have more than `chain_room` segments.
    SpaceRig(const Engine& engine, const SpaceDraw& draw, const ViewTransform& view,
             std::size_t chain_room = limits::space_chain_segments);

    /// The furthest that the middle of a segment in view is from all segments of the other list, in pixels. It is
    /// infinite if the twin has none in view.
    [[nodiscard]] double position_error() const;

    Size size;
    // Both are in the order in which they are drawn, with their halos.
    SpaceSegments from_twin;
    SpaceSegments from_device;
};

} // namespace epi
