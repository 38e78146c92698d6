// Runs the stage `coverage` for the dense line of each viewport, in shaders or on the host.
#pragma once

#include "render/paint_stage.hpp"
#include "stages/coverage.hpp"

#include <optional>
#include <vector>

namespace epi {

/// For each frame, call begin() before anything else uses the list, and record() once its lines are on the device.
class DenseStage {
public:
    explicit DenseStage(Pipelines& pipelines);

    /// Makes a dense line an ordinary one if its viewport is too large for the device's buffers. On a CPU device, this
    /// also draws the dense lines, and takes their sets out of the list so that those are not uploaded.
    void begin(Commands& commands, DisplayList& list, FrameWork& work);
    /// Records the shaders for the dense lines that are left, before the render pass.
    void record(Commands& commands, const DisplayList& list, const ResidentLines& resident, FrameWork& work);
    /// Paints a viewport's dense line beneath all that has been drawn, if it has one.
    void paint(Commands& commands, PaintStage& painter, std::size_t viewport, FrameWork& work) const;

private:
    struct Slot {
        cpu::Coverage on_host;
        BufferPtr sums;
        std::optional<DenseImage> image; ///< What this frame paints.
    };

    Pipelines& pipelines_;
    bool draws_on_host_;
    std::vector<Slot> slots_; ///< One for each viewport.
};

} // namespace epi
