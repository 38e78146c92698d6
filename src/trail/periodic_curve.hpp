#pragma once

#include "base/cancellation.hpp"
#include "base/geometry.hpp"
#include "system/memory.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

namespace epi {

/// A periodic curve that can be evaluated anywhere and knows how far it strays from its chords.
class PeriodicCurve {
public:
    virtual ~PeriodicCurve() = default;
    /// `time` is from 0 to 1.
    [[nodiscard]] virtual Point at(double time) const = 0;
    /// Bounds the distance from even motion along the chord, over the times [index, index + 1] / 2^level.
    [[nodiscard]] virtual double deviation(int level, std::uint64_t index) const = 0;
};

/// The deviations of all the halves, quarters, ... of a period, built up from those of its shortest intervals.
class DeviationTree {
public:
    DeviationTree() = default;

    /// `leaves` is a power of two. `point(i)` is where interval i starts, and `leaf(i)` its deviation, which must
    /// shrink with the square of the length for parts of it. `unit` is about the size of the curve.
    template <class PointOf, class LeafOf>
    DeviationTree(std::size_t leaves, double unit, const PointOf& point, const LeafOf& leaf,
                  const Cancellation& cancellation = {})
        : depth_(std::countr_zero(leaves)), unit_(unit > 1e-300 ? unit : 1),
          nodes_(large_vector<std::uint16_t>(2 * leaves)) {
        const auto join = [&](std::size_t first, std::size_t end, std::size_t width) {
            for (std::size_t i = first, node = (leaves + first) / width; i < end; i += width, ++node) {
                const double sag =
                    length_bound(point(i + width / 2) - mix(point(i), point((i + width) & (leaves - 1)), 0.5));
                put(node, sag + std::max(get(2 * node), get(2 * node + 1)));
            }
        };
        // A subtree is finished while its points are in the cache.
        const std::size_t subtree = std::min<std::size_t>(leaves, 8192);
        parallel_for(leaves, subtree, [&](std::size_t first, std::size_t end) {
            cancellation.check();
            for (std::size_t i = first; i < end; ++i) put(leaves + i, leaf(i));
            for (std::size_t width = 2; width <= subtree; width *= 2) join(first, end, width);
        });
        for (std::size_t width = 2 * subtree; width <= leaves; width *= 2) join(0, leaves, width);
    }

    double operator()(int level, std::uint64_t index) const {
        if (nodes_.empty()) return 0;
        if (level <= depth_) return get((std::size_t{1} << level) + index);
        const int below = level - depth_;
        return std::ldexp(get((std::size_t{1} << depth_) + (index >> below)), -2 * below);
    }

private:
    // A bound needs few digits, so a node is the upper half of a float, rounded up.
    void put(std::size_t node, double bound) {
        nodes_[node] = static_cast<std::uint16_t>(
            (std::bit_cast<std::uint32_t>(static_cast<float>(bound * inverse_unit_)) + 0xFFFFU) >> 16U);
    }
    [[nodiscard]] double get(std::size_t node) const {
        return unit_ * std::bit_cast<float>(std::uint32_t{nodes_[node]} << 16U);
    }

    int depth_ = 0;
    double unit_ = 1;
    double inverse_unit_ = 1 / unit_;
    std::vector<std::uint16_t> nodes_; ///< a binary heap
};

/// The curve `share` of the way from one to another.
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
