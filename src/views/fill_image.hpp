#pragma once

#include "draw/display_list.hpp"
#include "views/fill_plan.hpp"

namespace epi {

struct FillInk {
    Colour colour;
    Colour ground;
    bool own_colours = true;

    bool operator==(const FillInk&) const = default;
};

/// Paints the plan as the view shows it. Where most of it would be lost on the ground, those parts take the ink.
FillImage paint_fill(const FillPlan& plan, const ViewTransform& view, const FillInk& ink,
                     const Cancellation& cancellation);

} // namespace epi
