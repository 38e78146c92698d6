#pragma once

#include "stages/prepared_chain.hpp"

#include <memory>
#include <vector>

/// A chain at one time, as its stages pass it on. Each stage is a shader, and a twin in `cpu` that works in doubles.
/// The twin is what the shader is tested against, and on a CPU device it takes the heavy frames.
namespace epi {

namespace cpu {

struct Chain {
    const PreparedChain& prepared;
    ChainDraw draw;
    std::vector<Point> band_sums;  ///< from bands()
    std::vector<Point> block_sums; ///< from sum()
    std::vector<Point> starts;     ///< from scan(): of each block, from the start of its curve

    /// Of a block's terms or bands; gives their sum.
    Point vectors_of(const shader::Block& block, TermVectors& vectors) const;
    /// The block's first term.
    [[nodiscard]] std::size_t place_of(const shader::Block& block) const {
        return 1 + block.first - block.curve_first_term;
    }
};

} // namespace cpu

namespace gpu {

/// Keeps its buffers from frame to frame.
class Chain {
public:
    explicit Chain(Kernels& shaders) : kernels(shaders) {}

    /// Before the stages of a frame.
    void begin(Commands& commands, const std::shared_ptr<const PreparedChain>& chain, const ChainDraw& draw);
    /// Runs a shader that includes chain.glsl, with what that declares and `own` bound.
    void run(Commands& commands, const Kernel& kernel, Bindings own, std::size_t invocations, double seconds);
    /// The same for a run of blocks, in the variant that the plan needs.
    void run_blocks(Commands& commands, const char* shader, const Bindings& own, const Slice& blocks, double seconds);

    Kernels& kernels;
    std::shared_ptr<const PreparedChain> prepared;
    shader::ChainConstants constants{};
    BufferPtr band_sums;
    BufferPtr scans; ///< the blocks' sums; after the scan, their starts within a tile, and then the tiles'

private:
    BufferPtr unit_circle_;
    BufferPtr blocks_;
};

} // namespace gpu

/// Where a curve of the chain begins.
Point constant_of(const ChainDraw& draw, std::size_t curve);

} // namespace epi
