// The interface through which tessellate() sees a curve, and the tree of error bounds that helps to implement it.
//
// The "deviation" of an interval of time says how badly one straight line would draw that part of the curve. Let a
// point move along the chord at constant speed. The deviation is an upper bound of its distance from the curve's point
// at the same time. Only the halves, quarters, eighths and so on of the period are ever asked about.
#pragma once

#include "base/cancellation.hpp"
#include "base/geometry.hpp"
#include "system/memory.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

namespace epi {

/// A curve with a period of 1. Several threads may call its functions at once.
class PeriodicCurve {
public:
    virtual ~PeriodicCurve() = default;

    /// Returns the point at `time`, which runs from 0 to 1.
    [[nodiscard]] virtual Point at(double time) const = 0;

    /// Returns a point within `tolerance` of at(time), which may be quicker to find.
    [[nodiscard]] virtual Point approximately_at(double time, double /*tolerance*/) const { return at(time); }

    /// Returns the deviation of the interval from index / 2^level to (index + 1) / 2^level.
    [[nodiscard]] virtual double deviation(int level, std::uint64_t index) const = 0;
};

/// Stores a curve's deviations in a complete binary tree, whose root is the whole period.
///
/// The caller gives the deviations of the leaves, and the others are built from the bottom up. The chords of two
/// children are furthest from their parent's chord at the point where they meet. So that distance, plus the larger
/// deviation of the two children, is a deviation for the parent.
class DeviationTree {
public:
    /// Makes a tree in which every deviation is 0.
    DeviationTree() = default;

    /// `leaves` is the number of shortest intervals, and a power of two. `start_of(i)` returns the point at which
    /// interval i starts, and `deviation_of(i)` its deviation. Both are called from several threads. A part of a leaf
    /// with the relative length h must deviate by at most h^2 times as much as the leaf.
    /// `unit` is roughly the curve's size. The deviations are stored relative to it, so that they fit in a float.
    template <class StartOf, class DeviationOf>
    DeviationTree(std::size_t leaves, double unit, const StartOf& start_of, const DeviationOf& deviation_of,
                  const Cancellation& cancellation = {})
        : depth_(std::countr_zero(leaves)), unit_(unit > smallest_unit ? unit : 1),
          nodes_(large_vector<std::uint16_t>(2 * leaves)) {
        // This computes the nodes that each cover `width` leaves, for the leaves from `begin` up to `end`.
        const auto build_level = [&](std::size_t begin, std::size_t end, std::size_t width) {
            std::size_t node = (leaves + begin) / width;
            for (std::size_t leaf = begin; leaf < end; leaf += width, ++node) {
                const std::size_t next_leaf = (leaf + width) & (leaves - 1); // The last interval ends at the start.
                const Point chord_middle = mix(start_of(leaf), start_of(next_leaf), 0.5);
                const double distance = length_bound(start_of(leaf + width / 2) - chord_middle);
                store(node, distance + std::max(load(2 * node), load(2 * node + 1)));
            }
        };
        // Each task finishes all the levels of one subtree, while its points are in the processor's cache.
        const std::size_t subtree_leaves = std::min(leaves, leaves_per_task);
        parallel_for(leaves, subtree_leaves, [&](std::size_t begin, std::size_t end) {
            cancellation.check();
            for (std::size_t leaf = begin; leaf < end; ++leaf) store(leaves + leaf, deviation_of(leaf));
            for (std::size_t width = 2; width <= subtree_leaves; width *= 2) build_level(begin, end, width);
        });
        for (std::size_t width = 2 * subtree_leaves; width <= leaves; width *= 2) build_level(0, leaves, width);
    }

    /// Returns what PeriodicCurve::deviation() promises. Below the leaves, each level divides the deviation by 4.
    double operator()(int level, std::uint64_t index) const {
        if (nodes_.empty()) return 0;
        if (level <= depth_) return load((std::size_t{1} << level) + index);
        const int levels_below = level - depth_;
        const std::size_t leaf_node = (std::size_t{1} << depth_) + (index >> levels_below);
        const auto parts = static_cast<double>(std::int64_t{1} << levels_below);
        return load(leaf_node) / (parts * parts);
    }

private:
    static constexpr double smallest_unit = 1e-300; ///< The inverse of a much smaller unit would overflow.
    static constexpr std::size_t leaves_per_task = 8192;

    /// A bound needs few digits, so a node holds only the upper 16 bits of a float, rounded up.
    void store(std::size_t node, double deviation) {
        const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(deviation * inverse_unit_));
        nodes_[node] = static_cast<std::uint16_t>((bits + 0xFFFFU) >> 16U);
    }

    [[nodiscard]] double load(std::size_t node) const {
        return unit_ * std::bit_cast<float>(std::uint32_t{nodes_[node]} << 16U);
    }

    int depth_ = 0; ///< The level of the leaves.
    double unit_ = 1;
    double inverse_unit_ = 1 / unit_;
    std::vector<std::uint16_t> nodes_; ///< Node 1 is the root, and node n has the children 2n and 2n + 1.
};

/// The linear blend of two curves, from `from` at a `share` of 0 to `to` at 1. Both must outlive this object.
class BlendedCurve final : public PeriodicCurve {
public:
    BlendedCurve(const PeriodicCurve& from, const PeriodicCurve& to, double share)
        : from_(from), to_(to), share_(share) {}
    [[nodiscard]] Point at(double time) const override { return mix(from_.at(time), to_.at(time), share_); }
    [[nodiscard]] double deviation(int level, std::uint64_t index) const override {
        return std::lerp(from_.deviation(level, index), to_.deviation(level, index), share_);
    }

private:
    const PeriodicCurve& from_;
    const PeriodicCurve& to_;
    double share_;
};

} // namespace epi
