#pragma once

#include "interface.h"
#include "stages/planning/band_layout.hpp"
#include "stages/planning/survey.hpp"

#include <span>
#include <vector>

namespace epi {

/// In pixels: the last terms are left out while their radii sum to less.
constexpr double dropped_reach = 0.05;

using shader::largest_splat;
/// The CPU follows a line and not its box, as far as floats hold its place.
constexpr float largest_cpu_splat = 2048;

inline std::uint32_t count_of(const shader::Block& block) {
    return block.count_and_flags & shader::block_count_mask;
}
inline bool has_flag(const shader::Block& block, std::uint32_t flag) {
    return (block.count_and_flags & flag) != 0;
}

/// How many groups are left after removing the last ones, whose reaches sum to at most `reach`.
std::size_t groups_before_reach(std::span<const TermSurvey::Group> groups, double reach);

/// Which terms the shaders evaluate, and how, for any scale up to a given one.
struct ChainPlan {
    /// `count` terms of each curve are wanted, at `scale` pixels to the extent. `bands` may be null.
    ChainPlan(const TermSurvey& survey, std::size_t count, double scale, bool culling, const BandLayout* bands);

    std::vector<shader::Block> blocks; ///< every curve has at least one, and an empty one follows the last
    std::size_t evaluated = 0;
    std::size_t bands_used = 0;
    std::size_t bands_end = 0;   ///< past the last of them
    std::size_t small_terms = 0; ///< large enough to be drawn, and small enough to be splatted, if they are in view
    std::size_t terms_end = 0;   ///< in the device's buffers: past the last term that is read
    std::size_t precise_end = 0;
};

} // namespace epi
