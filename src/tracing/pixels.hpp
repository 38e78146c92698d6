// The colours of a picture in the form that the tracers compare, and how a picture is scaled down.
#pragma once

#include "base/colour.hpp"
#include "base/image.hpp"
#include "tracing/field.hpp"

#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

namespace epi {

/// Red, green and blue from 0 to 1, composited over white or black. The fourth channel is not alpha: it is 0 for an
/// opaque pixel and 0.5 for a transparent one, so that a white shape differs from the empty space around it.
using PixelColour = glm::vec4;
using ColourGrid = Grid<PixelColour>;

/// Converts an image. Each pixel of the result is the mean of a block of `step` by `step` pixels.
ColourGrid colour_grid_of(const Image& image, int step);

/// Returns an image in which each pixel is the mean of a block of `step` by `step` pixels, weighted by their alpha.
Image downsampled(const Image& image, int step);

/// Returns the colour of median brightness on the border. The tracers take it as the background.
PixelColour border_colour(const ColourGrid& pixels);

/// Returns the colour as an opaque colour for a stroke.
Colour colour_of(PixelColour colour);

/// Returns the luma, from 0 to 1.
inline float brightness_of(PixelColour colour) {
    return 0.3F * colour.r + 0.59F * colour.g + 0.11F * colour.b;
}

/// Returns true for a picture as small as an icon, in which details are only a pixel or two wide.
inline bool is_icon_sized(const ColourGrid& pixels) {
    constexpr int max_icon_side = 200;
    return pixels.longer_side() <= max_icon_side;
}

} // namespace epi
