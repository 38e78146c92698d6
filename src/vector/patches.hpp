// Splits a painting into clipped polygons, which the fill layer reveals one by one as the pen draws their outlines.
#pragma once

#include "base/cancellation.hpp"
#include "vector/painting.hpp"

#include <vector>

namespace epi {

/// A part of a paint operation, already cut to its clips. It is one connected area of a fill, one line of an opaque
/// pen, all the lines of a translucent pen, or the rectangle of a bitmap.
struct Patch {
    std::vector<Stroke> polygons; ///< The outline and the holes.
    std::vector<Stroke> lines;    ///< The centre lines of a pen, or a bitmap's traced lines. A fill has none.
    Paint paint;
    Box box;                     ///< The bounds of `polygons`.
    float group_opacity = 1;     ///< See PaintOperation::group_opacity.
    std::size_t group_start = 0; ///< See PaintOperation::group_start.
};

/// Returns the artwork's patches in the drawing's coordinates, from the bottom up. `tolerance` is the greatest error
/// of their edges, as a fraction of the painting's size. `artwork.painting` must not be null.
std::vector<Patch> patches_of(const Artwork& artwork, double tolerance, const Cancellation& cancellation);

} // namespace epi
