// Compares a rendered image with an exact one. This checks culling and drawing together.
#pragma once

#include "base/image.hpp"
#include "draw/display_list.hpp"

namespace epi {

/// Returns the largest difference in coverage between `image` and an exact rendering of `viewport`. Coverage changes by
/// 1 over the width of a pixel, so this is also how far, in pixels, an edge would have to move to explain the
/// difference.
///
/// `image` must show the viewport in opaque white on black. Every width must be at least a pixel, and every circle's
/// radius at least two pixels. It takes time in proportion to pixels times shapes, so use small images.
double worst_edge_error(ImageView image, const Viewport& viewport);

} // namespace epi
