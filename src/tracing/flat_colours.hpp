// Finds the palette of a picture that is made of a few flat colours, such as a logo or a cartoon.
#pragma once

#include "tracing/pixels.hpp"

#include <vector>

namespace epi {

/// The palette of a picture. Any picture has one, but it describes the picture well only if `is_flat` is true.
struct FlatColours {
    explicit FlatColours(const ColourGrid& pixels);

    /// Returns the index of the palette's colour that is nearest to `colour`.
    [[nodiscard]] std::uint8_t nearest(PixelColour colour) const;

    std::vector<PixelColour> colours; ///< Fewer than 64 colours, of which the first is the background.
    bool is_flat = false; ///< True if nearly every pixel has one of these colours, or blends them at an edge.
};

/// Returns how many times wider the typical edge is than a sharp one. It is above 1 in a picture that was enlarged.
float edge_softness(const ColourGrid& pixels);

/// A colour, described as a mixture of two others.
struct ColourBlend {
    float fraction = 0; ///< How much of the second colour is in the mixture, from 0 to 1.
    float error = 0;    ///< The distance from the mixture to the colour.
};

/// Returns the mixture of `first` and `second` that is nearest to `colour`.
ColourBlend as_blend(PixelColour colour, PixelColour first, PixelColour second);

} // namespace epi
