#pragma once

#include "base/image.hpp"
#include "draw/display_list.hpp"

namespace epi {

/// The CPU twin of culling and drawing together: every pixel's distance to every shape, in double precision.
/// `image` shows the viewport in opaque white on black, with widths of a pixel or more and no circle under two pixels.
/// The result is how far, in pixels, an edge would have to move to explain the worst pixel.
double worst_edge_error(ImageView image, const Viewport& viewport);

} // namespace epi
