// The last steps of tessellate(): it merges neighbouring pieces that lie nearly on one line, and clips the results to
// the times at which the pen is down.
//
// A point that moves along a merged piece at constant speed must pass near every joint that was merged away, at the
// joint's own time. So each joint allows only a disc of velocities. The merger keeps the intersection of the octagons
// inside those discs, which takes eight numbers. The cost of adding a piece does not depend on how many came before.
#pragma once

#include "trail/tessellate.hpp"

#include <algorithm>
#include <array>
#include <numbers>

namespace epi {

/// Returns whether two points are within 1 / `inverse_distance` of each other. Scaling before squaring avoids overflow
/// and underflow in very large and very small drawings.
inline bool are_within(Point a, Point b, double inverse_distance) {
    const Point scaled = (a - b) * inverse_distance;
    return dot(scaled, scaled) <= 1;
}

/// A convex set of velocities, whose sides are horizontal, vertical or diagonal. At first it holds all velocities.
class VelocityOctagon {
public:
    /// Leaves only velocities that are within `radius` of `centre`.
    void restrict_to(Point centre, double radius) {
        constexpr double apothem = 0.9238; // of a regular octagon in the unit circle, rounded down
        const Extents extents = extents_of(centre);
        for (std::size_t axis = 0; axis < extents.size(); ++axis) {
            low_[axis] = std::max(low_[axis], extents[axis] - apothem * radius);
            high_[axis] = std::min(high_[axis], extents[axis] + apothem * radius);
        }
    }

    [[nodiscard]] bool contains(Point velocity) const {
        const Extents extents = extents_of(velocity);
        double excess = 0;
        for (std::size_t axis = 0; axis < extents.size(); ++axis)
            excess = std::max(excess, std::max(low_[axis] - extents[axis], extents[axis] - high_[axis]));
        return excess == 0;
    }

private:
    using Extents = std::array<double, 4>; ///< Along x, y and the two diagonals.

    static Extents extents_of(Point z) {
        constexpr double diagonal = std::numbers::sqrt2 / 2;
        return {z.real(), z.imag(), (z.real() + z.imag()) * diagonal, (z.real() - z.imag()) * diagonal};
    }

    Extents low_{-infinity, -infinity, -infinity, -infinity};
    Extents high_{infinity, infinity, infinity, infinity};
};

/// Takes the pieces of one part of a curve in order of time, and passes merged and clipped pieces to a sink.
class PieceMerger {
public:
    /// Of `refinement`, this uses the tolerance and the greatest length. `pen` and `sink` must outlive this.
    PieceMerger(const Refinement& refinement, bool morphs, std::span<const PenSpan> pen, PieceSink& sink,
                std::size_t part)
        : inverse_tolerance_(1 / refinement.tolerance), inverse_longest_(1 / refinement.longest), morphs_(morphs),
          pen_(pen), sink_(sink), part_(part) {}

    /// `slack` is the share of the tolerance by which merging may move the piece.
    void add(const Piece& piece, double slack) {
        if (!is_open_ || !try_to_extend(piece, slack)) {
            flush();
            merged_ = piece;
            now_ = {};
            later_ = {};
            is_open_ = true;
            measure(piece.to, piece.end);
        }
        last_slack_ = slack;
    }

    /// Passes on the piece that is being merged. Call this after the last add().
    void flush() {
        if (is_open_) pass_on_pen_down();
        is_open_ = false;
    }

    /// The number of merged pieces so far, whether the pen was down or not.
    [[nodiscard]] std::size_t merged_count() const { return merged_count_; }

private:
    /// Sets `velocity_` and `inverse_duration_` for a piece that goes from the start of `merged_` to `to`.
    void measure(const MovingPoint& to, double end) {
        inverse_duration_ = 1 / (end - merged_.begin);
        velocity_.now = (to.now - merged_.from.now) * inverse_tolerance_ * inverse_duration_;
        if (morphs_) velocity_.later = (to.later - merged_.from.later) * inverse_tolerance_ * inverse_duration_;
    }

    bool try_to_extend(const Piece& next, double slack) {
        if (next.begin != merged_.end) return false; // What lay between them was outside the region.
        // The end of the merged piece becomes a joint. Moving it moves the pieces on both of its sides.
        const double radius = std::min(slack, last_slack_) * inverse_duration_;
        now_.restrict_to(velocity_.now, radius);
        if (morphs_) later_.restrict_to(velocity_.later, radius);

        measure(next.to, next.end);
        if (!now_.contains(velocity_.now) || !are_within(merged_.from.now, next.to.now, inverse_longest_)) return false;
        if (morphs_ &&
            (!later_.contains(velocity_.later) || !are_within(merged_.from.later, next.to.later, inverse_longest_)))
            return false;
        merged_.to = next.to;
        merged_.end = next.end;
        return true;
    }

    [[nodiscard]] MovingPoint point_at(double time) const {
        if (time == merged_.begin) return merged_.from;
        if (time == merged_.end) return merged_.to;
        const double share = (time - merged_.begin) / (merged_.end - merged_.begin);
        return {.now = mix(merged_.from.now, merged_.to.now, share),
                .later = mix(merged_.from.later, merged_.to.later, share)};
    }

    void pass_on_pen_down() {
        ++merged_count_;
        if (span_ < pen_.size() && pen_[span_].end <= merged_.begin) {
            const auto unfinished = std::ranges::upper_bound(pen_, merged_.begin, {}, &PenSpan::end);
            span_ = static_cast<std::size_t>(unfinished - pen_.begin());
        }
        for (std::size_t span = span_; span < pen_.size() && pen_[span].begin < merged_.end; ++span) {
            const double begin = std::max(merged_.begin, pen_[span].begin);
            const double end = std::min(merged_.end, pen_[span].end);
            if (end > begin)
                sink_.add(part_,
                          {.from = point_at(begin), .to = point_at(end), .begin = begin, .end = end, .span = span});
        }
    }

    double inverse_tolerance_;
    double inverse_longest_;
    bool morphs_;
    std::span<const PenSpan> pen_;
    PieceSink& sink_;
    std::size_t part_;
    std::size_t span_ = 0; ///< All earlier spans of the pen are over.
    std::size_t merged_count_ = 0;

    // These describe the piece that is being merged. Velocities are in tolerances for each period.
    bool is_open_ = false;
    Piece merged_;
    MovingPoint velocity_;
    double inverse_duration_ = 0;
    double last_slack_ = 0;
    VelocityOctagon now_; ///< The velocities that its joints allow.
    VelocityOctagon later_;
};

} // namespace epi
