// Compares each of a chain's shaders with its CPU twin. Both the tests and `epicycles devices --check` use it.
#pragma once

#include "render/engine.hpp"

#include <memory>

namespace epi {

/// Runs one chain's stages both as shaders and as their twins. The twins run on the shaders' blocks. An
/// error is the largest difference between the two results of one stage, in pixels.
class StageRig {
public:
    /// The placements in `options` are ignored, since every stage runs in both places.
    StageRig(const Engine& engine, RenderOptions options, const ChainDraw& chain, const ViewTransform& view);
    ~StageRig();
    StageRig(const StageRig&) = delete;
    StageRig& operator=(const StageRig&) = delete;

    /// Returns the number of blocks that are planned differently.
    std::size_t plan_differences();
    /// Compares the entries of the tables. Throws Error if the chain has no bands.
    double band_tables_error();
    /// Compares the bands' sums. Throws Error if the chain has no bands.
    double bands_error();
    /// Compares the blocks' sums.
    double sum_error();
    /// Compares the blocks' starts. Both scans are given the shader's sums, so that only the scan's error shows.
    double scan_error();
    /// Returns the number of blocks that only one side has in a bin. Throws Error if both bins should be empty.
    std::size_t cull_blocks_differences();
    /// Compares the tips, and the lists as culled_difference() does. Throws Error if nothing is in view.
    double cull_error();
    /// Compares the cells. Both are splatted from the shader's lists. The result is a fraction of full brightness,
    /// which at a line's edge is also a distance in pixels. Throws Error if nothing small enough to splat is in view.
    double splat_error();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace epi
