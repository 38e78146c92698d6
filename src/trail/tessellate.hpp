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
    std::size_t budget = 0; ///< If the two limits above would take more pieces than this, they are not met.
    /// The curve is then refined evenly, up to this many pieces or the budget, whichever is less.
    std::size_t coarse_budget = SIZE_MAX;
};

/// A curve that may be morphing into another one. The same pieces serve for every blend from the first to the last.
struct MovingCurve {
    const PeriodicCurve* own = nullptr;
    const PeriodicCurve* target = nullptr; ///< Null if there is no morph.
    double first_blend = 0;                ///< The weight of `target` in MovingPoint::now.
    double last_blend = 1;                 ///< Its weight in MovingPoint::later.
};

/// Receives pieces. They come in numbered parts, which follow each other in time. The pieces of one part come in order
/// and from one thread, but several parts may be filled at once.
class PieceSink {
public:
    virtual ~PieceSink() = default;
    /// Adds empty parts or discards the last ones, so that there are `parts`. There are none at first.
    virtual void resize(std::size_t parts) = 0;
    virtual void add(std::size_t part, const Piece& piece) = 0;
};

/// Gives `sink` the pieces that draw `curve` during the spans in `pen`, which must be in order of time.
void tessellate(const MovingCurve& curve, std::span<const PenSpan> pen, const Refinement& refinement, PieceSink& sink,
                const Cancellation& cancellation);

/// Returns those pieces as one list. `later` is the target of a whole morph, or null.
std::vector<Piece> tessellate(const PeriodicCurve& curve, const PeriodicCurve* later, std::span<const PenSpan> pen,
                              const Refinement& refinement, const Cancellation& cancellation);

} // namespace epi
