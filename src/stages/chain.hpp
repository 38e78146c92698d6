// The data that the stages of one frame pass to each other. Start here to read this folder.
//
// A chain is a series drawn as circles, with each circle's centre on the one before. Its terms are handled in blocks of
// up to 64. What does not depend on time is in a ResidentChain for the shaders, and in a PreparedChain for the CPU. A
// frame then runs these stages in order:
//
//     plan    decides how each block is evaluated; a PreparedChain already has its plan
//     bands   finds the sum of each band of tiny terms
//     sum     rotates the terms, and adds up each block
//     scan    finds where each block starts
//     cull    lists the circles, links and arrowheads that can be seen; on the device, cull_blocks comes first
//     splat   rasterises the small ones
//
// The stage `joints` can replace the last two, to give numbers and not a picture.
//
// Each stage exists twice under the same name. The function in `gpu` records a compute shader. Its twin in `cpu` does
// the same work on the host, in doubles wherever positions are summed. Tests compare the shader with the twin, and on a
// CPU device the twin also draws the frames.
#pragma once

#include "stages/prepared_chain.hpp"
#include "stages/resident_chain.hpp"

#include <memory>
#include <vector>

namespace epi {

/// Lengths in pixels are limited to this, so that their squares fit in a float.
constexpr float furthest_pixels = 1e18F;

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

/// The blocks from `first` to just before `end`.
struct BlockRange {
    std::uint32_t first = 0;
    std::uint32_t end = 0;
};

/// The buffers and push constants that the chain's shaders share. Keep it from frame to frame, to reuse its buffers.
class Chain {
public:
    explicit Chain(Kernels& shaders) : kernels(shaders) {}

    /// Starts a frame: sets the constants for the time, N and the scale, and allocates the buffers. It records nothing.
    /// `scale` is in pixels per unit. Unless `culling`, every term is evaluated by itself.
    void set_frame(Device& device, const std::shared_ptr<const ResidentChain>& chain, const ChainDraw& draw,
                   double scale, bool culling);
    /// Records the upload of whatever the device does not have yet. gpu::plan() calls this.
    void upload(Commands& commands);
    /// Drops all buffers. Call this if a recording that used the chain is not submitted.
    void reset();

    /// Returns `bindings` together with the buffers that chain.glsl declares, and the blocks' summaries.
    [[nodiscard]] Bindings with_shared_buffers(Bindings bindings) const;
    /// Returns the variant that the series needs of a shader that rotates terms.
    [[nodiscard]] Kernel term_kernel(const char* shader) const;
    /// Records a shader that rotates no terms, with the shared buffers. `seconds` is the cost for Commands::spend().
    void run(Commands& commands, const char* shader, Bindings bindings, std::size_t invocations, double seconds);
    /// Records a term_kernel(), with `lanes` invocations for each of the blocks.
    void run_blocks(Commands& commands, const Kernel& kernel, Bindings bindings, BlockRange range, std::uint32_t lanes,
                    double seconds);

    Kernels& kernels;
    std::shared_ptr<const ResidentChain> resident;
    shader::ChainConstants constants{};
    WorkBounds work;
    BufferPtr blocks; ///< The frame's shader::Blocks, from plan().
    /// Vectors in fixed point. After bands() and sum(), it holds each block's sum. After scan(), it holds each block's
    /// start within its tile, and then each tile's start.
    BufferPtr scans;

private:
    BufferPtr unit_circle_;
    BufferPtr summaries_;
};

} // namespace gpu

/// Returns a curve's constant term, which is the centre of its first circle. In a morph it is blended.
Point constant_term_of(const ChainDraw& draw, std::size_t curve);

} // namespace epi
