// The geometry of dragging a crop box. Points are in the picture's pixels, from its top left corner.
#pragma once

#include "base/geometry.hpp"
#include "tracing/options.hpp"

namespace epi {

/// One drag of the mouse. It resizes the box from an edge or a corner, moves it from inside, and else starts a new one.
class CropDrag {
public:
    /// An edge is taken hold of if `start` is within `reach` of it.
    CropDrag(const Crop& box, Size picture, Point start, double reach);

    /// Returns the box with the cursor at `cursor`. It lies inside the picture, and is never empty.
    [[nodiscard]] Crop box_at(Point cursor) const;

private:
    /// The box along one axis, and which of its ends follow the cursor.
    struct Extent {
        double low = 0;
        double high = 0;
        bool moves_low = false;
        bool moves_high = false;

        /// Returns the first pixel and the number of pixels, after a move by `shift` within `whole` pixels.
        [[nodiscard]] std::pair<int, int> moved(double shift, int whole) const;
    };

    Size picture_;
    Point start_;
    Extent across_;
    Extent down_;
};

} // namespace epi
