#pragma once

#include "analysis/model.hpp"
#include "vector/patches.hpp"

#include <vector>

namespace epi {

/// What the layer `fill` paints, and when: the source's own artwork, or else a wash inside its closed strokes.
struct FillPlan {
    FillPlan(const Model& model, const Cancellation& cancellation);

    /// A patch's paint spreads from where the pen finishes it.
    struct Flow {
        double begin = 1;
        Point source;
        double pace = 0; ///< periods for one unit
    };

    std::vector<Patch> patches; ///< a paint with no colour stands for the layer's
    std::vector<Flow> flows;    ///< one for each
};

} // namespace epi
