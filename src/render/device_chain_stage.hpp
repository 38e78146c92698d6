// Draws a chain whose stages run as shaders. The host's work in a frame does not depend on N or on the zoom.
#pragma once

#include "render/chain_residency.hpp"
#include "render/chain_stage.hpp"
#include "render/cost_meter.hpp"
#include "stages/device_splat.hpp"

#include <optional>

namespace epi {

class DeviceChainStage final : public ChainStage {
public:
    explicit DeviceChainStage(Pipelines& pipelines)
        : options_(pipelines.options()), residency_(options_), chain_(pipelines.kernels()) {}

    void record(const ChainDraw& chain, const ViewportWork& viewport) override;
    void paint(Commands& commands, PaintStage& painter, FrameWork& work) override;
    void paint_tips(Commands& commands, PaintStage& painter, FrameWork& work) const override;
    [[nodiscard]] BufferPtr download_drawn(Commands& commands) const override;
    [[nodiscard]] std::optional<PlannedChain> planned() const override;

private:
    /// Makes the series resident and allocates all buffers. Returns false if no series is ready yet.
    bool prepare(const ChainDraw& chain, const ViewportWork& viewport);
    /// Drops the buffers and all that is known of their contents.
    void reset();
    /// Sets `splats_`, and the chain's constants for culling.
    void choose_culling(const ViewportWork& viewport);
    /// Returns the cost to allow for this frame. If there is no good forecast, it waits for measure_cost().
    ChainCost expected_cost(Device& device, const ViewTransform& view);
    /// Culls the frame in commands of its own, draws nothing, and waits to learn its cost.
    void measure_cost(Device& device);
    /// Records the stages from `plan` to `cull_blocks`.
    void record_blocks(Commands& commands, glm::uvec2 slice_counts);
    /// Records the culling and splatting of one slice.
    void record_slice(Commands& commands, std::uint32_t bin, std::uint32_t slice);

    RenderOptions options_;
    ChainResidency residency_;
    gpu::Chain chain_;
    CullingBuffers culled_;
    gpu::Splatter splatter_;
    CostMeter meter_;
    std::optional<Point> last_camera_; ///< The middle of the view in the frame before.
    bool awaits_painting_ = false;     ///< If it is still true in the next frame, the recording was abandoned.

    // These describe the frame that is being recorded.
    ChainDraw draw_;
    bool may_splat_ = false; ///< True if the splatter has room for the viewport.
    bool splats_ = false;
    CostFactors factors_;
    ChainCost cost_;
};

} // namespace epi
