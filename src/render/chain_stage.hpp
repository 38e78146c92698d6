// The interface that takes one ChainDraw through the compute stages, and draws the result.
#pragma once

#include "render/block_runs.hpp"
#include "render/paint_stage.hpp"
#include "render/term_store.hpp"
#include "stages/splat.hpp"
#include "system/derived.hpp"

#include <memory>
#include <optional>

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

/// Draws all curves of one series. DeviceChainStage runs the stages as shaders, and CpuChainStage runs their twins.
/// Keep a stage from frame to frame, to reuse its preparation and its buffers.
class ChainStage {
public:
    ChainStage() = default;
    virtual ~ChainStage() = default;
    ChainStage(const ChainStage&) = delete;
    ChainStage& operator=(const ChainStage&) = delete;

    /// Runs or records the compute stages, before the render pass. If the chain's preparation misses the deadline, the
    /// last prepared chain is drawn, or none. Throws TooManyTerms if the device has no room for the chain.
    virtual void record(const ChainDraw& chain, const ViewportWork& viewport) = 0;
    /// Draws the circles, links and arrowheads, within the render pass. It may pause the pass to cull further slices.
    virtual void paint(Commands& commands, PaintStage& painter, FrameWork& work) = 0;
    virtual void paint_tips(Commands& commands, PaintStage& painter, FrameWork& work) const = 0;
    /// After the render pass, copies the shader::Draws with their totals to the host. Returns null unless the device
    /// did the culling.
    [[nodiscard]] virtual BufferPtr download_drawn(Commands& commands) const = 0;
    /// Returns the plan of the chain that record() has drawn, if it has drawn one.
    [[nodiscard]] virtual std::optional<PlannedChain> planned() const = 0;
};

/// Returns the kind of stage that the options of `pipelines` ask for.
std::unique_ptr<ChainStage> make_chain_stage(Pipelines& pipelines);

/// Returns false if the style's lines are too wide to be splatted.
bool is_thin_enough_to_splat(const ChainStyle& style);
/// Sets the sizes up to which circles and links are drawn as point primitives.
void limit_to_points(Culling& culling, const ChainStyle& style, const Device& device);
/// Throws TooManyTerms, with a number of terms that would fit. The caller should free its memory first.
[[noreturn]] void refuse_chain(Device& device, const ChainDraw& chain);

} // namespace epi
