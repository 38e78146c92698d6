// Turns a SpaceDraw into sorted segments on the device, with nothing read back. Its twin is draw/space_segments.hpp.
//
//     space_sum      rotates the terms, and adds up each block; a scan then finds where each block starts
//     space_pieces   counts the segments of each piece of a layer
//     space_blocks   culls the blocks, and counts the segments of tips and of tiny blocks
//     space_chain    counts those of the other blocks, and counts again if the chains must be thinned
//
// Each count goes to a slot. A prefix sum turns the slots into places, and the last three shaders run again to write
// the segments there. So their order is fixed, whatever the order in which invocations run.
//
//     space_order    joins neighbours, decides which get a halo, and makes the keys
//     radix_sort     orders the keys; space_order then fills the indirect draws
#pragma once

#include "base/limits.hpp"
#include "stages/radix_sort.hpp"
#include "stages/space_buffers.hpp"
#include "system/derived.hpp"

#include <span>
#include <tuple>
#include <vector>

namespace epi::gpu {

/// What a frame reads on the device.
struct SpaceInputs {
    std::span<const ResidentPieces> pieces;                ///< The pieces of each of the draw's layers.
    const ResidentChains* chains = nullptr;                ///< If this is null, no chain is drawn.
    std::size_t chain_room = limits::space_chain_segments; ///< Chains with more segments than this are thinned.
};

/// What shaders/space_sorted.vert draws.
struct SortedSegments {
    BufferPtr segments; ///< The shader::SpaceSegment values, without their halos.
    BufferPtr order;    ///< A shader::SortEntry for each segment and each halo, from the back to the front.
    BufferPtr draws;    ///< A shader::Draw for each run of `entries_in_draw` entries.
    std::uint32_t draw_count = 0;
    std::uint32_t entries_in_draw = 0;
    double seconds_of_draw = 0; ///< The cost of one draw, for Commands::spend().
};

/// Keep this from frame to frame, to reuse its buffers.
class SpaceSegmenter {
public:
    explicit SpaceSegmenter(Kernels& kernels) : kernels_(kernels) {}

    /// Records all the stages. The result is valid until the next call.
    SortedSegments record(Commands& commands, const SpaceDraw& draw, const ViewTransform& view,
                          const SpaceInputs& inputs);

private:
    struct Frame;

    /// Returns how many segments the buffers must hold for the chains.
    std::size_t chain_capacity(const SpaceDraw& draw, const ViewTransform& view, const SpaceInputs& inputs);
    void plan_layers(Frame& frame, std::span<const ResidentPieces> pieces) const;
    void plan_chains(Frame& frame, const SpaceInputs& inputs);
    void prepare_buffers(Commands& commands, Frame& frame);
    void sum_chains(Commands& commands, const Frame& frame);
    /// Runs the shaders that make segments. `pass` is shader::space_counts or shader::space_emits.
    void run_pass(Commands& commands, const Frame& frame, std::uint32_t pass);
    SortedSegments sort(Commands& commands, const Frame& frame);

    Kernels& kernels_;
    /// The key is the blocks, and the rounded count, scale and view's size that the estimate is for.
    Derived<std::tuple<Identity, std::size_t, double, Size>, double> chain_estimate_;
    BufferPtr unit_circle_;
    BufferPtr scans_;
    BufferPtr listed_;
    BufferPtr slots_;
    BufferPtr segments_;
    BufferPtr grid_;
    BufferPtr draws_;
    /// Until the sort, its scratch buffer holds the joins. Its counts are the start of a shader::SpaceState.
    SortBuffers sort_;
};

} // namespace epi::gpu
