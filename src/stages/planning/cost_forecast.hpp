// Predicts what a chain will cost the device to draw, so that a frame can be cut into submissions that no watchdog
// stops.
//
// The worst case, with every term in view, is known in advance. At a deep zoom it is hundreds of times the real cost.
// So the shaders add up the cost of what they really draw, and later frames use that with a margin.
#pragma once

#include "stages/planning/fixed_blocks.hpp"

#include <array>
#include <chain_stages.h>
#include <optional>

namespace epi {

/// The seconds that the blocks of one bin take on a weak GPU.
struct BinCost {
    double computing = 0; ///< Culling and splatting.
    double drawing = 0;   ///< The graphics pipeline's work.
};

/// The seconds that the stages from `cull` on take on a weak GPU.
struct ChainCost {
    /// Converts what the shaders have counted.
    static ChainCost of_bins(std::span<const shader::Bin> counted);
    /// Returns the cost if all terms were in view. `frame` holds the constants of the stage `cull`.
    static ChainCost at_worst(const FixedBlocks& blocks, const shader::ChainConstants& frame, const WorkBounds& work,
                              bool splats);
    [[nodiscard]] double total() const;

    std::array<BinCost, shader::bin_count> bins{};
};

/// The facts about a frame that its cost mostly depends on, apart from the series.
struct CostFactors {
    double scale = 1;
    double terms = 1;
    double view_area = 1;
    double line_width = 1;
    std::uint32_t flags = 0; ///< Those of shader::ChainConstants.
    bool splats = false;
    /// True if the view has nothing in common with that of the frame before. A camera that follows the tip at a deep
    /// zoom leaps in every frame, and sees much the same each time.
    bool camera_leaps = false;
};

/// Remembers the latest measured cost of one chain.
class CostForecast {
public:
    void learn(const CostFactors& factors, const ChainCost& cost) { latest_ = {.factors = factors, .cost = cost}; }
    /// Returns the cost to allow for a frame, which is at most `worst`. `budget` is the cost that fits in a submission.
    /// The result is empty if the frame may well exceed that, and no similar frame has been measured.
    [[nodiscard]] std::optional<ChainCost> predict(const CostFactors& factors, const ChainCost& worst,
                                                   double budget) const;

private:
    struct Measurement {
        CostFactors factors;
        ChainCost cost;
    };
    std::optional<Measurement> latest_;
};

} // namespace epi
