#pragma once

#include "base/geometry.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

namespace epi {

/// A periodic curve that can be evaluated anywhere and knows how far it strays from its chords.
class Traceable {
public:
    virtual ~Traceable() = default;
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
    DeviationTree(std::size_t leaves, double unit, const PointOf& point, const LeafOf& leaf)
        : depth_(std::countr_zero(leaves)), unit_(unit > 0 ? unit : 1), nodes_(2 * leaves) {
        for (std::size_t i = 0; i < leaves; ++i) put(leaves + i, leaf(i));
        for (std::size_t count = leaves / 2, width = 2; count > 0; count /= 2, width *= 2)
            for (std::size_t i = 0; i < count; ++i) {
                const Point chord = mix(point(i * width), point((i + 1) * width & (leaves - 1)), 0.5);
                const double sag = length(point(i * width + width / 2) - chord);
                put(count + i, sag + std::max(get(2 * (count + i)), get(2 * (count + i) + 1)));
            }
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
            (std::bit_cast<std::uint32_t>(static_cast<float>(bound / unit_)) + 0xFFFFU) >> 16U);
    }
    [[nodiscard]] double get(std::size_t node) const {
        return unit_ * std::bit_cast<float>(std::uint32_t{nodes_[node]} << 16U);
    }

    int depth_ = 0;
    double unit_ = 1;
    std::vector<std::uint16_t> nodes_; ///< a binary heap
};

/// The curve `share` of the way from one to another.
class BlendedTrace final : public Traceable {
public:
    BlendedTrace(const Traceable& from, const Traceable& to, double share) : from_(from), to_(to), share_(share) {}
    [[nodiscard]] Point at(double time) const override { return mix(from_.at(time), to_.at(time), share_); }
    [[nodiscard]] double deviation(int level, std::uint64_t index) const override {
        return std::lerp(from_.deviation(level, index), to_.deviation(level, index), share_);
    }

private:
    const Traceable& from_;
    const Traceable& to_;
    double share_;
};

} // namespace epi
