// Draws a SpaceDraw: chains and lines in space.
#pragma once

#include "render/chain_stage.hpp"

namespace epi {

/// Computes the joints of the x, y and z axes with the same stages as for the plane. The host then cuts the chains into
/// segments, sorts those by depth, and uploads them.
class SpaceStage {
public:
    explicit SpaceStage(Pipelines& pipelines) : pipelines_(pipelines) {}

    /// Call this before the render pass. It waits for the joints.
    void record(SpaceDraw draw, const ViewportWork& viewport);
    /// Call this within the render pass.
    void paint(Commands& commands, PaintStage& painter, FrameWork& work) const;

private:
    /// Returns the joints of every axis, or none if the series has not been prepared by the deadline. It sets the
    /// draw's count to the one that was prepared, which may be that of an earlier frame.
    std::vector<std::vector<Point>> compute_joints(SpaceDraw& draw, const ViewportWork& viewport);

    Pipelines& pipelines_;
    Derived<std::pair<Identity, PreparedChain::Needs>, PreparedChain> preparation_;
    BufferPtr segments_;
    std::uint32_t segment_count_ = 0;
    double widest_ = 0; ///< The width of the widest segment, in pixels.
};

} // namespace epi
