// Follows a frame's plan on the host, to say where each block is and what becomes of it. The work views show this.
#pragma once

#include "draw/display_list.hpp"
#include "render/work_views.hpp"
#include "stages/planning/band_layout.hpp"

#include <memory>
#include <vector>

namespace epi {

/// The plan by which a stage has evaluated a chain.
struct PlannedChain {
    ChainDraw draw;
    std::shared_ptr<const TermSurvey> survey;
    std::shared_ptr<const BandLayout> band_layout; ///< It is null if there are no bands.
    std::vector<shader::Block> blocks;
};

/// The terms of one block, or of one band within a block. Lengths are in the series' units.
struct BlockRun {
    std::size_t curve = 0;
    std::size_t first = 0; ///< The index of the first term in its curve, whose constant term has the index 0.
    std::size_t count = 0;
    Evaluation evaluation = Evaluation::floats;
    BlockFate fate = BlockFate::walked;
    Point start;
    Point end;
    double reach = 0; ///< The sum of the whole block's radii, which bounds all that it draws.
};

/// Returns the runs in the order of their terms. Terms that are dropped are in none. This rotates all the others, also
/// those in bands, so it may take much longer than the frame itself.
std::vector<BlockRun> block_runs(const PlannedChain& chain, const ViewTransform& view, bool culling);

} // namespace epi
