#pragma once

#include "curve/tour.hpp"
#include "trace/traceable.hpp"

#include <span>
#include <vector>

namespace epi {

/// A straight piece of a traced curve.
struct Piece {
    Point from;
    Point to;
    double begin = 0;
    double end = 0;
    const PenSpan* span = nullptr;
};

struct Refinement {
    Box region;             ///< what lies outside is dropped
    double tolerance = 0;   ///< at every time, the pieces are this close to the curve
    double longest = 0;     ///< no piece is longer, so that none reaches far beyond the region
    std::size_t budget = 0; ///< refinement stops, evenly, at about this many pieces
};

/// The pen-down parts of a curve, in order of time.
std::vector<Piece> tessellate(const Traceable& curve, std::span<const PenSpan> pen, const Refinement& refinement);

} // namespace epi
