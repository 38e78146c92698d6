#pragma once

#include "render/chain_stage.hpp"

namespace epi {

/// Takes the axes of chains in space through the plane's stages as far as their joints, and weaves the threads from
/// those.
class SpaceStage {
public:
    explicit SpaceStage(Pipelines& pipelines) : pipelines_(pipelines), device_chain_(pipelines.kernels()) {}

    /// Before the render pass.
    void record(SpaceDraw draw, const ViewportWork& viewport);
    void paint(Commands& commands, PaintStage& painter, FrameWork& work) const;

private:
    Pipelines& pipelines_;
    Derived<std::pair<Identity, PreparedChain::Needs>, PreparedChain> preparation_;
    gpu::Chain device_chain_;
    BufferPtr threads_;
    std::uint32_t count_ = 0;
    double widest_ = 0;
};

} // namespace epi
