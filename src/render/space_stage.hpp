// Draws a SpaceDraw: chains and lines in space.
#pragma once

#include "render/chain_stage.hpp"
#include "stages/space_cut.hpp"
#include "stages/space_segments.hpp"

#include <optional>
#include <vector>

namespace epi {

/// Has the draw cut into segments and sorted by depth: by the shaders if RenderOptions::chain is `device`, and
/// otherwise by their twin on the host.
class SpaceStage {
public:
    explicit SpaceStage(Pipelines& pipelines) : pipelines_(pipelines), segmenter_(pipelines.kernels()) {}

    /// Call this before the render pass. Chains whose preparation misses the deadline are left out.
    void record(const SpaceDraw& draw, const ViewportWork& viewport);
    /// Call this within the render pass.
    void paint(Commands& commands, PaintStage& painter, FrameWork& work) const;

private:
    struct UploadedPieces {
        Identity set;
        gpu::ResidentPieces pieces;
    };

    /// Returns null if no chain is drawn, or if the blocks are not ready by the deadline.
    std::shared_ptr<const SpaceBlocks> blocks_for(const SpaceDraw& draw, Deadline& deadline);
    /// Returns the pieces of each layer. It uploads the sets that are new, and frees those that are no longer drawn.
    std::vector<gpu::ResidentPieces> upload_layers(Commands& commands, const SpaceDraw& draw);
    /// While a new series is being uploaded, the pieces of the old one stay.
    void update_cut(const SpaceCut& cut, const ViewportWork& viewport);
    void update_chains(const std::shared_ptr<const SpaceBlocks>& blocks, const ViewportWork& viewport);
    void record_on_host(const SpaceDraw& draw, const SpaceBlocks* blocks, const ViewportWork& viewport);

    Pipelines& pipelines_;
    Derived<Identity, SpaceBlocks> blocks_;
    std::vector<UploadedPieces> sets_;
    gpu::SpaceCutPieces cut_;
    std::optional<gpu::ResidentChains> chains_;
    gpu::SpaceSegmenter segmenter_;

    // These describe the frame that is being recorded. Only the device's segments or the host's are present.
    gpu::SortedSegments device_segments_;
    Colour halo_colour_;
    BufferPtr host_segments_;
    std::uint32_t host_segment_count_ = 0;
    double widest_ = 0; ///< The width of the host's widest segment, in pixels.
};

} // namespace epi
