// Paints the patches of the layer `fill` on chosen pixels of a view, on the CPU.
#pragma once

#include "draw/display_list.hpp"
#include "views/layers/fill_plan.hpp"

#include <span>
#include <vector>

namespace epi {

/// Replaces the artwork's colours by the layer's, where that is wanted.
struct Recolouring {
    PremultipliedColour ink{};
    PremultipliedColour background{};
    bool replaces_all = false;
    bool replaces_invisible = false; ///< Replaces the colours that are like the background.

    /// From 0 for a colour that stands out, to 1 for one that cannot be told from the background.
    [[nodiscard]] float likeness_to_background(PremultipliedColour colour) const;
    PremultipliedColour operator()(PremultipliedColour colour) const;
};

/// A pixel's paint, as the two steps that come nearest to the times of all that was painted on it.
struct PixelHistory {
    /// Paints `over` on top, from the time `arrival` on.
    void paint(PremultipliedColour over, float arrival);

    PremultipliedColour early{};
    float early_time = 0;
    PremultipliedColour late{};
    float late_time = 0;
};

/// A square of pixels of a view, which need not be neighbours.
struct PixelBlock {
    int left = 0;
    int top = 0;
    int side = 1; ///< The number of pixels in each row and column.
    int step = 1; ///< The distance from one to the next.
};

/// The map from the drawing to a view's pixels, from its top left corner and with y down.
Affine to_view_pixels(const ViewTransform& view);

/// The pixels of a view that a box of the drawing touches.
Area pixels_touched(const Box& box, const ViewTransform& view);

/// Returns the pixels of each block in turn, row by row. The blocks must lie within the view.
std::vector<PixelHistory> paint_patches(const FillPlan& plan, const Recolouring& recolour, const ViewTransform& view,
                                        std::span<const PixelBlock> blocks, const Cancellation& cancellation);

} // namespace epi
