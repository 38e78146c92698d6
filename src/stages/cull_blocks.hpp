// The first level of culling on the device. It finds the blocks that are in view, and sorts them into two bins for the
// stage `cull`. It also writes the tips, and lists the single links of tiny blocks. It runs after `scan`.
#pragma once

#include "stages/cull.hpp"

#include <array>
#include <vector>

namespace epi {

/// The lists have room for all items of this many blocks.
constexpr std::size_t max_blocks_in_slice = std::size_t{1} << 14;

/// The buffers that both levels of culling write.
struct CullingBuffers {
    /// Makes the buffers large enough for any slice of the chain in this style, at any N and any zoom.
    void reserve(Device& device, const ResidentChain& chain, const ChainStyle& style);

    CulledBuffers lists;
    BufferPtr tips;             ///< A vec2 for each curve, in pixels from the middle of the view.
    BufferPtr visible_blocks;   ///< The indices of the blocks in both bins. See shader::bin_address().
    BufferPtr bins;             ///< A shader::Bin for each bin.
    BufferPtr splat_dispatches; ///< A shader::Dispatch for each list.
};

/// For each bin, the indices of its blocks.
using VisibleBlocks = std::array<std::vector<std::uint32_t>, shader::bin_count>;

namespace cpu {
/// Returns the bins' blocks in rising order, after cpu::scan(). The chain must have the plan that cpu::plan() gives for
/// `blocks` and `frame`. The twin of the stage `cull` does not need them, since it tests each block itself.
VisibleBlocks cull_blocks(const Chain& chain, const FixedBlocks& blocks, const shader::ChainConstants& frame,
                          const Culling& culling);
} // namespace cpu

namespace gpu {

/// Sets the chain's constants for the view and the style, after Chain::set_frame(). With `splats`, blocks that have
/// only discs and dashes will go into shader::bin_small, and otherwise that bin is not used.
void set_culling(Chain& chain, const ChainDraw& draw, const Culling& culling, bool splats);
/// Returns the least number of slices of each bin for which the lists cannot overflow, after set_culling().
glm::uvec2 least_slice_counts(const Chain& chain);
/// Records shaders/cull_blocks.comp. `slice_counts` is at least least_slice_counts(), and is 0 where that is. The links
/// that this lists become a part of the slice that is culled next.
void cull_blocks(Commands& commands, Chain& chain, glm::uvec2 slice_counts, const CullingBuffers& buffers);
/// Records shaders/cull.comp, which replaces the contents of the lists by the items of one slice of a bin. `seconds` is
/// the cost for Commands::spend().
void cull(Commands& commands, Chain& chain, std::uint32_t bin, std::uint32_t slice, const CullingBuffers& buffers,
          double seconds);

} // namespace gpu

} // namespace epi
