// What the layer `fill` paints, and when. This does not depend on the view.
#pragma once

#include "analysis/model.hpp"
#include "base/cancellation.hpp"
#include "vector/patches.hpp"

#include <vector>

namespace epi {

/// The patches are those of the source's own artwork. A source without artwork gets a wash inside its closed strokes.
struct FillPlan {
    /// `bounds` are the model's.
    FillPlan(const PlaneGeometry& plane, const Box& bounds, const Cancellation& cancellation);

    /// A patch's paint spreads in a circle, from the point where the pen finishes its outline.
    struct Flow {
        double begin = 1; ///< The time at which it starts, in periods.
        Point origin;
        double periods_per_unit = 0;
    };

    std::vector<Patch> patches; ///< A patch whose paint has no colour takes the layer's.
    std::vector<Flow> flows;    ///< One for each patch.
};

} // namespace epi
