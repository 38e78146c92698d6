// Draws a chain whose stages run as their CPU twins. A CPU device uses this, since the twins are faster there.
#pragma once

#include "render/chain_stage.hpp"

#include <span>
#include <tuple>
#include <vector>

namespace epi {

class CpuChainStage final : public ChainStage {
public:
    /// `options` come from resolved().
    explicit CpuChainStage(RenderOptions options) : options_(std::move(options)) {}

    void record(const ChainDraw& chain, const ViewportWork& viewport) override;
    void paint(Commands& commands, PaintStage& painter, FrameWork& work) override;
    void paint_tips(Commands& commands, PaintStage& painter, FrameWork& work) const override;
    [[nodiscard]] BufferPtr download_drawn(Commands& /*commands*/) const override { return nullptr; }
    [[nodiscard]] std::optional<PlannedChain> planned() const override;

private:
    /// What was culled of one slice, uploaded.
    struct UploadedSlice {
        CulledBuffers lists;
        double drawing_seconds = 0;
    };

    /// Sets `prepared_`, which is null until the first preparation is ready.
    void prepare(const ChainDraw& chain, const ViewportWork& viewport);
    void run_stages(const ViewportWork& viewport);
    /// Culls a slice on all cores, and splats what it can. Returns the items that are left to draw.
    cpu::Culled cull_slice(const cpu::Chain& chain, const Slice& slice, const Culling& culling,
                           std::span<glm::vec2> tips, const ViewportWork& viewport) const;

    RenderOptions options_;
    Derived<std::tuple<Identity, Identity, PreparedChain::Needs>, PreparedChain> preparation_;

    // These describe the frame that is being recorded.
    std::shared_ptr<const PreparedChain> prepared_;
    ChainDraw draw_;
    bool splats_ = false; ///< True if small circles and links are splatted.
    std::vector<UploadedSlice> slices_;
    BufferPtr tips_;
};

} // namespace epi
