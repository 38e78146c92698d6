// Paints the layer `fill` for one view, on the CPU. The one image serves every time.
#pragma once

#include "draw/display_list.hpp"
#include "views/layers/fill_plan.hpp"

namespace epi {

struct FillInk {
    Colour colour; ///< The layer's colour.
    Colour background;
    bool keeps_source_colours = true;

    bool operator==(const FillInk&) const = default;
};

/// If most of the artwork would be invisible on the background, as black shapes are on a dark one, those parts take the
/// layer's colour.
FillImage paint_fill(const FillPlan& plan, const ViewTransform& view, const FillInk& ink,
                     const Cancellation& cancellation);

} // namespace epi
