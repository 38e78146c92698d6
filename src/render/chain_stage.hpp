// Takes one ChainDraw through the compute stages, and draws the result.
#pragma once

#include "render/paint_stage.hpp"
#include "render/term_store.hpp"
#include "stages/splat.hpp"
#include "system/derived.hpp"

#include <memory>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

namespace epi {

/// What the steps of recording one viewport share.
struct ViewportWork {
    Commands& commands;
    const ViewTransform& view;
    std::optional<CellGrid> grid; ///< This is empty if the device cannot bind a buffer for all the cells.
    cpu::Splatter& splatter;
    TermStore& terms;
    Deadline& deadline;
    FrameWork& work;
};

/// Draws all curves of one series. The stages run on the device or as their CPU twins, as the prepared chain decides.
/// The preparation and the buffers are kept from frame to frame.
class ChainStage {
public:
    explicit ChainStage(Pipelines& pipelines) : pipelines_(pipelines), device_chain_(pipelines.kernels()) {}

    /// Runs or records the compute stages, before the render pass. If the chain's preparation misses the deadline, the
    /// last prepared chain is drawn, or none. Throws TooManyTerms if the device has no room for the chain.
    void record(const ChainDraw& chain, const ViewportWork& viewport);
    /// Draws the circles, links and arrowheads, within the render pass. It pauses the pass to cull each further slice.
    void paint(Commands& commands, PaintStage& painter, FrameWork& work);
    void paint_tips(Commands& commands, PaintStage& painter, FrameWork& work) const;
    /// After the render pass, copies the shader::Draws with their totals to the host. Returns null unless the device
    /// did the culling.
    [[nodiscard]] BufferPtr download_drawn(Commands& commands) const;

private:
    /// What the CPU culled of one slice, uploaded.
    struct UploadedSlice {
        CulledBuffers lists;
        double drawing_seconds = 0;
    };

    void record_stages(const ChainDraw& chain, const ViewportWork& viewport);
    void record_on_device(const ViewportWork& viewport, const Culling& culling);
    void record_on_cpu(const ViewportWork& viewport, const Culling& culling);
    /// Culls a slice on all cores, and splats what it can. Returns the items that are left to draw.
    cpu::Culled cull_on_cpu(const cpu::Chain& chain, const Slice& slice, const Culling& culling,
                            std::span<glm::vec2> tips, const ViewportWork& viewport) const;
    void cull_on_device(Commands& commands, const Slice& slice);
    /// Frees the stage's memory, and throws TooManyTerms with a number of terms that would fit.
    [[noreturn]] void refuse(Device& device, const ChainDraw& chain);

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
    std::vector<UploadedSlice> cpu_slices_;
    BufferPtr tips_;
};

} // namespace epi
