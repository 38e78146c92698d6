// Draws on the host what a CPU device would draw slowly: long curves, and the small items of a chain's CPU twins.
// On a GPU it has nothing to do, unless the options put the chain on the CPU.
#pragma once

#include "gpu/cpu_paths.hpp"
#include "stages/options.hpp"
#include "stages/splat.hpp"

#include <optional>
#include <span>

namespace epi {

/// For each viewport, call begin(), then splat_lines(), then let the chains use splatter(), and then call finish().
class HostPainter {
public:
    /// `options` come from resolved().
    HostPainter(const CpuPaths& paths, const RenderOptions& options);

    /// Without a grid, nothing can be splatted.
    void begin(const std::optional<CellGrid>& grid) { splatter_.begin(grid.value_or(CellGrid{})); }
    /// Splats the viewport's long curves and takes them out of it, if that suits the device. It needs a grid.
    void splat_lines(Viewport& viewport, FrameWork& work);
    [[nodiscard]] cpu::Splatter& splatter() { return splatter_; }
    /// Shades what was splatted straight into `pixels`, the cleared image of `list`. If that span is empty, it returns
    /// the cells for the device to paint.
    CellBuffers finish(Commands& commands, const DisplayList& list, const Viewport& viewport,
                       std::span<std::uint32_t> pixels);

private:
    bool splats_lines_;
    cpu::Splatter splatter_;
};

} // namespace epi
