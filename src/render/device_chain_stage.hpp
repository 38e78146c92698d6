// Draws a chain whose stages run as shaders.
#pragma once

#include "render/chain_stage.hpp"

#include <tuple>

namespace epi {

class DeviceChainStage final : public ChainStage {
public:
    explicit DeviceChainStage(Pipelines& pipelines) : pipelines_(pipelines), device_chain_(pipelines.kernels()) {}

    void record(const ChainDraw& chain, const ViewportWork& viewport) override;
    void paint(Commands& commands, PaintStage& painter, FrameWork& work) override;
    void paint_tips(Commands& commands, PaintStage& painter, FrameWork& work) const override;
    [[nodiscard]] BufferPtr download_drawn(Commands& commands) const override;

private:
    void record_stages(const ChainDraw& chain, const ViewportWork& viewport);
    void record_on_device(const ViewportWork& viewport, const Culling& culling);
    void cull_on_device(Commands& commands, const Slice& slice);

    Pipelines& pipelines_;
    Derived<std::tuple<Identity, Identity, PreparedChain::Needs>, PreparedChain> preparation_;
    gpu::Chain device_chain_;
    CulledBuffers device_lists_;
    BufferPtr device_tips_;
    CellBuffers device_cells_;

    // These describe the frame that is being recorded.
    std::shared_ptr<const PreparedChain> prepared_;
    ChainDraw draw_;
    std::optional<CellGrid> grid_; ///< This is set if small circles and links are splatted.
};

} // namespace epi
