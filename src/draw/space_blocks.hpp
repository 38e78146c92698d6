// Divides chains in space into blocks of terms, whose sizes tell what can be skipped.
#pragma once

#include "base/cancellation.hpp"
#include "series/space_series.hpp"

#include <span>
#include <vector>

namespace epi {

/// Up to shader::block_size consecutive terms of one chain.
struct SpaceBlock {
    std::size_t chain = 0;
    std::size_t place = 0; ///< The number of blocks before it in its chain.
    double reach = 0;      ///< The sum of its terms' radii. No joint or circle of it is further from its start.
    double tail = 0;       ///< The same, with all later blocks of its chain.
};

/// The blocks of all chains of a series, one chain after another. They serve any N and any zoom. The constant terms are
/// in no block, but every chain has at least one.
class SpaceBlocks {
public:
    explicit SpaceBlocks(SpaceSeries series, const Cancellation& cancellation = {});

    [[nodiscard]] const SpaceSeries& series() const { return series_; }
    [[nodiscard]] std::span<const SpaceBlock> all() const { return blocks_; }
    /// The number of a block's terms that are among the first `count` of its chain, with the constant one. It is 0 if
    /// the block is in a tail that is too small to see, at `scale` pixels to the unit.
    [[nodiscard]] std::size_t drawn_terms(const SpaceBlock& block, std::size_t count, double scale) const;
    /// Returns all() without the last chain's blocks that have no drawn terms. Every chain keeps its first block.
    [[nodiscard]] std::span<const SpaceBlock> drawn(std::size_t count, double scale) const;

private:
    SpaceSeries series_;
    std::vector<SpaceBlock> blocks_;
};

/// The vectors a and b of the ellipse a cos t + b sin t that one term traces.
struct EllipseAxes {
    Point3 a;
    Point3 b;

    /// A bound on the ellipse's distance from its centre. It is the root of 2 times the radius of a circle.
    [[nodiscard]] double bound() const { return length(Point(length(a), length(b))); }
};
EllipseAxes ellipse_of(const SpaceSeries& series, std::size_t chain, std::size_t term);

} // namespace epi
