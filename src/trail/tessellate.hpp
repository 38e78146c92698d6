#pragma once

#include "base/cancellation.hpp"
#include "curve/tour.hpp"
#include "trail/periodic_curve.hpp"

#include <span>
#include <vector>

namespace epi {

/// A point of a curve, and where it goes as the curve morphs.
struct MovingPoint {
    Point now;
    Point later;
};

/// A straight piece of a curve.
struct Piece {
    MovingPoint from;
    MovingPoint to;
    double begin = 0;
    double end = 0;
    std::size_t span = 0; ///< of the pen
};

struct Refinement {
    Box region;             ///< what lies outside is dropped
    double tolerance = 0;   ///< at every time, the pieces are this close to the curve
    double longest = 0;     ///< no piece is longer, so that none reaches far beyond the region
    std::size_t budget = 0; ///< refinement stops, evenly, at about this many pieces
};

/// The pen-down parts of a curve, in order of time. With a `later` curve, the same pieces serve every blend of the two.
std::vector<Piece> tessellate(const PeriodicCurve& curve, const PeriodicCurve* later, std::span<const PenSpan> pen,
                              const Refinement& refinement, const Cancellation& cancellation);

} // namespace epi
