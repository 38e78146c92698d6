// The data that the stages of one frame pass to each other. Start here to read this folder.
//
// A chain is a series drawn as circles, with each circle's centre on the one before. PreparedChain holds all that does
// not depend on time, including the plan's blocks of up to 64 terms. A frame then runs these stages in order:
//
//     bands   finds the sum of each band of tiny terms
//     sum     rotates the terms, and adds up each block
//     scan    finds where each block starts
//     cull    lists the circles, links and arrowheads that can be seen
//     splat   rasterises the small ones
//
// The stage `joints` can replace the last two, to give numbers and not a picture.
//
// Each stage exists twice under the same name. The function in `gpu` records a compute shader. Its twin in `cpu` does
// the same work on the host, in doubles wherever positions are summed. Tests compare the shader with the twin, and on a
// CPU device the twin also takes the heavy frames.
#pragma once

#include "stages/prepared_chain.hpp"

#include <memory>
#include <vector>

namespace epi {

namespace cpu {

/// A chain at one time, and the results of the CPU's stages so far. All vectors are in the series' units.
struct Chain {
    const PreparedChain& prepared;
    ChainDraw draw;
    std::vector<Point> band_sums;  ///< The sum of each band, from bands().
    std::vector<Point> block_sums; ///< The sum of each block, from sum().
    std::vector<Point> starts;     ///< The start of each block, relative to its curve's constant term, from scan().

    /// Writes the vectors of the block's terms or bands to `vectors`, and returns their sum. bands() must have run.
    Point vectors_of(const shader::Block& block, TermVectors& vectors) const;
    /// Returns the index of the block's first term among its curve's terms. The block must not be one of bands.
    [[nodiscard]] std::size_t place_of(const shader::Block& block) const {
        return 1 + block.first - block.curve_first_term;
    }
};

} // namespace cpu

namespace gpu {

/// The buffers and push constants that the chain's shaders share. Keep it from frame to frame, to reuse its buffers.
class Chain {
public:
    explicit Chain(Kernels& shaders) : kernels(shaders) {}

    /// Starts a frame: sets the time, and uploads the plan if it has changed. `chain` must not be prepared for the CPU.
    void begin(Commands& commands, const std::shared_ptr<const PreparedChain>& chain, const ChainDraw& draw);
    /// Records a shader that includes chain.glsl. The buffers that chain.glsl declares are added to `bindings`.
    /// `seconds` is the cost for Commands::spend().
    void run(Commands& commands, const Kernel& kernel, Bindings bindings, std::size_t invocations, double seconds);
    /// Calls run() with one invocation for each of the blocks, and with the variant of the shader that the plan needs.
    void run_blocks(Commands& commands, const char* shader, const Bindings& bindings, const Slice& blocks,
                    double seconds);

    Kernels& kernels;
    std::shared_ptr<const PreparedChain> prepared;
    shader::ChainConstants constants{};
    BufferPtr band_sums; ///< A vec2 for each band, in extents.
    /// Vectors in fixed point. After sum(), it holds each block's sum. After scan(), it holds each block's start within
    /// its tile, and then each tile's start.
    BufferPtr scans;

private:
    BufferPtr unit_circle_;
    BufferPtr blocks_;
};

} // namespace gpu

/// Returns a curve's constant term, which is the centre of its first circle. In a morph it is blended.
Point constant_term_of(const ChainDraw& draw, std::size_t curve);

} // namespace epi
