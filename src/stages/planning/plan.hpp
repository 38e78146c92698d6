// Decides which terms of a chain a frame evaluates, and in which way, and packs them into blocks for the stages.
// These plans are for the CPU's twins. The shaders use fixed_blocks.hpp.
#pragma once

#include "chain_stages.h"
#include "stages/planning/band_layout.hpp"
#include "stages/planning/survey.hpp"

#include <span>
#include <vector>

namespace epi {

using shader::largest_splat;
using shader::max_dropped_radius_sum;
/// The largest radius or link that the CPU splats, in pixels. A shader visits a shape's whole bounding box, but the CPU
/// visits only the cells near its line. So only the precision of floats limits the size.
constexpr float largest_cpu_splat = 2048;

/// Returns the number of terms, or of bands, in the block.
inline std::uint32_t count_of(const shader::Block& block) {
    return block.count_and_flags & shader::block_count_mask;
}
/// `flag` is one of the block's flags in shaders/interface.h, such as shader::block_is_bands.
inline bool has_flag(const shader::Block& block, std::uint32_t flag) {
    return (block.count_and_flags & flag) != 0;
}

/// Finds the longest tail of `groups` whose radii add up to at most `tail_radius_sum`, in extents, and returns the
/// number of groups before it.
std::size_t groups_before_tail(std::span<const TermSurvey::Group> groups, double tail_radius_sum);

/// The list of blocks that the stages work on. It does not depend on time, or on where the camera is.
///
/// A block holds up to 64 consecutive elements of one curve, which are all
/// precise terms (rotated in fixed point), all ordinary terms (rotated in floats), or all bands.
struct ChainPlan {
    /// Makes a plan with no blocks, which cpu::plan() fills.
    ChainPlan() = default;
    /// Plans the first `count` terms of each curve, the constant one included, for any scale up to `scale` pixels per
    /// extent. `count` is at least 1. With `culling`, a tail that is too small to see is left out. If `layout` is not
    /// null, its bands replace their terms.
    ChainPlan(const TermSurvey& survey, std::size_t count, double scale, bool culling, const BandLayout* layout);

    /// Every curve has at least one block, which may be empty. One more empty block ends the list.
    std::vector<shader::Block> blocks;
    std::size_t evaluated = 0;  ///< The number of terms that are rotated one by one.
    std::size_t bands_used = 0; ///< The number of bands in the blocks.
    std::size_t bands_end = 0;  ///< One past the highest index of those bands in the layout.
    /// An estimate of the terms that are large enough to draw and small enough to splat, whether or not they are in
    /// view.
    std::size_t small_terms = 0;
};

} // namespace epi
