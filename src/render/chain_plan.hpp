#pragma once

#include "interface.h"
#include "render/bands.hpp"
#include "render/term_survey.hpp"

#include <span>
#include <vector>

namespace epi {

/// In pixels: the last terms are left out while their radii sum to less.
constexpr double dropped_reach = 0.05;

/// How many granules are left after removing the last ones, whose reaches sum to at most `reach`.
std::size_t granules_before_reach(std::span<const TermSurvey::Granule> granules, double reach);

/// Which terms the shaders evaluate, and how, for any scale up to a given one.
struct ChainPlan {
    /// `count` terms of each curve are wanted, at `scale` pixels to the extent. `bands` may be null.
    ChainPlan(const TermSurvey& survey, std::size_t count, double scale, bool culling, const Bands* bands);

    std::vector<shader::Block> blocks; ///< every curve has at least one, and an empty one follows the last
    std::size_t evaluated = 0;
    std::size_t bands_used = 0;
    std::size_t most_circles = 0;
    bool any_precise = false;
};

} // namespace epi
