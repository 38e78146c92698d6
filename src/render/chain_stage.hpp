#pragma once

#include "render/paint_stage.hpp"
#include "stages/splat.hpp"
#include "system/derived.hpp"

#include <memory>
#include <optional>
#include <tuple>
#include <vector>

namespace epi {

/// What the steps of recording one viewport share.
struct ViewportWork {
    Commands& commands;
    const ViewTransform& view;
    std::optional<CellGrid> grid; ///< none where the device cannot bind so many cells
    cpu::Splatter& splatter;
    Deadline& deadline;
    FrameWork& work;
};

/// Takes all curves of one series through the stages, on the device or on the CPU.
class ChainStage {
public:
    explicit ChainStage(Pipelines& pipelines) : pipelines_(pipelines), device_chain_(pipelines.kernels()) {}

    /// Before the render pass. If the chain does not fit, the error names a number of terms that would.
    void record(const ChainDraw& chain, const ViewportWork& viewport);
    /// Within it: the circles and links. It may pause the pass.
    void paint(Commands& commands, PaintStage& painter, FrameWork& work);
    void paint_tips(Commands& commands, PaintStage& painter, FrameWork& work) const;
    /// After it: the totals of what the device culled, or null.
    [[nodiscard]] BufferPtr download_drawn(Commands& commands) const;

private:
    void record_on_device(const ViewportWork& viewport, const Culling& culling);
    void record_on_cpu(const ViewportWork& viewport, const Culling& culling);
    void cull_on_device(Commands& commands, const Slice& slice);
    [[noreturn]] void refuse(Device& device, const ChainDraw& chain);

    Pipelines& pipelines_;
    Derived<std::tuple<Identity, Identity, PreparedChain::Needs>, PreparedChain> preparation_;
    gpu::Chain device_chain_;
    CulledBuffers device_lists_;
    BufferPtr device_tips_;
    CellBuffers device_cells_;

    // Of the frame being recorded.
    std::shared_ptr<const PreparedChain> prepared_;
    ChainDraw draw_;
    std::optional<CellGrid> grid_;                            ///< when it is splatted
    std::vector<std::pair<CulledBuffers, double>> cpu_lists_; ///< with the seconds that each may take
    BufferPtr tips_;
};

} // namespace epi
