// The stage `splat` on the device. splat.hpp explains it, and has its CPU twin.
#pragma once

#include "stages/cull_blocks.hpp"
#include "stages/splat.hpp"

namespace epi::gpu {

/// Keeps a viewport's cells on the device. Keep it from frame to frame: it then clears only the tiles that the frame
/// before has touched. If a recording that used it is not submitted, it must be replaced by a new one.
class Splatter {
public:
    /// Makes room for every tile of the grid.
    void reserve(Device& device, const CellGrid& grid);
    /// Records the commands that leave all cells clear. reserve() must have been called.
    void begin(Commands& commands, Kernels& kernels);
    /// Records shaders/splat.comp for the discs and dashes that gpu::cull() has just listed, whose cost includes this.
    void splat(Commands& commands, Kernels& kernels, const ChainStyle& style, const CullingBuffers& culled) const;
    [[nodiscard]] const CellBuffers& cells() const { return cells_; }

private:
    [[nodiscard]] Bindings bindings() const;

    CellGrid grid_;
    CellBuffers cells_;
    BufferPtr tile_marks_; ///< For each tile of the grid, 1 if it is in the list of touched tiles.
    bool is_new_ = true;   ///< True while the buffers' contents are undefined.
};

} // namespace epi::gpu
