// The blocks that the shaders work on. They depend on the series alone, and not on N or on the scale.
#pragma once

#include "stages/planning/band_layout.hpp"
#include "stages/planning/size_histogram.hpp"

#include <chain_stages.h>
#include <vector>

namespace epi {

/// Upper bounds on the work of one frame. They hold wherever the camera is.
struct WorkBounds {
    std::size_t kept = 0;      ///< The terms that are wanted, and that are not in a dropped tail.
    std::size_t evaluated = 0; ///< Those of them that are not served by a band.
    std::size_t precise = 0;   ///< Those of them that are rotated in fixed point.
};

/// Cuts each curve into blocks of 64 terms, and summarises them. The stage `plan` makes a frame's blocks from the
/// summaries. Histograms of them let the host bound a frame's work without visiting the blocks.
class FixedBlocks {
public:
    /// `layout` is from BandLayout::of_fixed_blocks(), or null. Blocks that end beyond `resident_terms` are left out.
    /// That number is at least terms_through_block() for one term.
    FixedBlocks(const TermSurvey& survey, const BandLayout* layout, std::size_t resident_terms);

    /// Every curve has at least one block, which may be empty.
    [[nodiscard]] const std::vector<shader::BlockSummary>& summaries() const { return summaries_; }
    /// Returns the number of terms in all blocks.
    [[nodiscard]] std::size_t terms() const { return terms_; }
    /// Returns how many terms can have an arrowhead at the same time.
    [[nodiscard]] std::size_t most_heads() const { return most_heads_; }

    /// Returns the number of blocks without those at the end of the last curve that are empty in this frame.
    [[nodiscard]] std::size_t blocks_in_use(const shader::ChainConstants& frame) const;
    /// `wanted` is the number of rotating terms that the frame draws, in all curves together.
    [[nodiscard]] WorkBounds work_in(const shader::ChainConstants& frame, std::size_t wanted) const;
    /// Estimates the terms that bands could serve at `scale` pixels per extent, whatever their frequencies are.
    [[nodiscard]] std::size_t bandable_terms(double scale, std::size_t wanted) const;
    /// These two give upper bounds on the terms, and on the blocks with a term, of this radius in extents or more.
    [[nodiscard]] std::size_t terms_reaching(double radius) const { return terms_by_radius_.at_least(radius); }
    [[nodiscard]] std::size_t blocks_reaching(double radius) const { return blocks_by_radius_.at_least(radius); }

private:
    void add_curve(const TermSurvey::Curve& curve, std::uint32_t index);
    void add_bands(const BandLayout& layout);
    void count_blocks();

    std::vector<shader::BlockSummary> summaries_;
    std::size_t terms_ = 0;
    std::size_t most_heads_ = 0;
    SizeHistogram terms_by_radius_;
    SizeHistogram blocks_by_radius_;
    SizeHistogram terms_by_tail_sum_;
    SizeHistogram terms_by_tail_magnitude_;
    /// A term's size here is the reciprocal of the least scale at which it is neither dropped nor served by a band.
    SizeHistogram terms_by_evaluation_;
};

/// Returns how many terms must be on the device for the last curve's first `count` rotating terms to be drawn. That
/// includes all other curves, and the rest of the last block.
std::size_t terms_through_block(const TermSurvey& survey, std::size_t count);

} // namespace epi
