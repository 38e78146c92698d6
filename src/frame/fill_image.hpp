#pragma once

#include "frame/display_list.hpp"
#include "frame/fill_plan.hpp"

namespace epi {

struct FillInk {
    Colour colour;
    Colour ground;
    bool own_colours = true;

    bool operator==(const FillInk&) const = default;
};

/// Paints the plan as the view shows it. Where most of it would be lost on the ground, those parts take the ink.
FillImage paint_fill(const FillPlan& plan, const View& view, const FillInk& ink, const Progress& progress);

} // namespace epi
