// Cuts the visible part of a curve into straight lines.
#pragma once

#include "base/cancellation.hpp"
#include "curve/tour.hpp"
#include "trail/periodic_curve.hpp"

#include <span>
#include <vector>

namespace epi {

/// The points of two curves at the same time. A morph blends from `now` to `later`. With no morph, they are equal.
struct MovingPoint {
    Point now;
    Point later;
};

/// A straight line that stands for the curve during an interval of time.
struct Piece {
    MovingPoint from;
    MovingPoint to;
    double begin = 0;     ///< The time at `from`, between 0 and 1.
    double end = 0;       ///< The time at `to`.
    std::size_t span = 0; ///< The index of the PenSpan that the piece lies in.
};

/// Says where and how finely to tessellate. Lengths are in the curve's units.
struct Refinement {
    Box region;             ///< Parts of the curve that lie outside this box may be dropped.
    double tolerance = 0;   ///< The largest distance between the pieces and the curve, compared at equal times.
    double longest = 0;     ///< The greatest length of a piece. It keeps pieces from ending far outside the region.
    std::size_t budget = 0; ///< Subdivision stops at about this many pieces, even if the two limits above are not met.
};

/// Returns the pieces that draw `curve` during the spans in `pen`, in order of time. The spans must be in order too.
/// `later` is the target of a morph, or null. With a target, the same pieces serve for every blend of the two curves.
std::vector<Piece> tessellate(const PeriodicCurve& curve, const PeriodicCurve* later, std::span<const PenSpan> pen,
                              const Refinement& refinement, const Cancellation& cancellation);

} // namespace epi
