// What is large enough to draw, how it fades, and how colours are packed. This header compiles as both C++ and GLSL.
// All lengths are in pixels. chain_colours.h builds the colours of a chain on it.
#ifndef EPICYCLES_APPEARANCE_H
#define EPICYCLES_APPEARANCE_H

#include "both_languages.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

/// Circles with a smaller radius are culled.
const float smallest_circle = 0.5F;
/// Short links are merged into longer ones. No joint is further than this from the link that replaces it.
const float link_merge_distance = 0.24F;
/// The same bound for the links of bands. It is smaller, because a band strays from its terms by up to
/// max_band_radius_sum / 2.
const float band_merge_distance = 0.14F;
/// The radii of the terms in one band add up to less than this.
const float max_band_radius_sum = 0.2F;
/// A link that is too short to matter alone is drawn only if it crosses a grid with this many cells to a pixel. A run
/// of dropped links then stays in one cell, whose diagonal is under band_merge_distance, and so leaves no visible gap.
const float short_link_cells = 1.5F / band_merge_distance;
/// A highlighted circle is drawn with at least this radius, so that it can be found.
const float smallest_highlight = 4.0F;
/// A longer link is clipped to the view before it is drawn, because its ends would be too coarse as floats.
const float longest_whole_link = 4096.0F;
/// A factor for bounding radii. It allows for the rounding of one radius, or of a sum of 64, as a float.
const float radius_margin = 1.0001F;

/// A circle fades out as it nears the size at which it is culled, so that it does not vanish suddenly.
inline float circle_opacity(float radius) {
    const float grown = min(max((radius - smallest_circle) / (3.0F * smallest_circle), 0.0F), 1.0F);
    return grown * grown * (3.0F - 2.0F * grown);
}

/// The length of the arrowhead on a link of length `link`.
inline float head_length(float link, float largest) {
    return min(0.2F * link, largest);
}
const float head_spread = 0.3F;           ///< The distance from the link to a barb, in lengths of the head.
const float head_notch = 0.8F;            ///< The distance from the point to the notch, in lengths of the head.
const float shortest_headed_link = 16.0F; ///< Shorter links have no arrowhead.

// An item is one circle, link, arrowhead or line. Its colour is RGBA8, with red in the low byte, and modifies the
// colour of its layer. The value 0 means the layer's colour, unchanged. Black means the layer's colour too, but with
// the item's alpha applied. Any other colour replaces the layer's, and the two alphas are multiplied.
const uint rgb_mask = 0xFFFFFFU;
const uint alpha_mask = 0xFF000000U;

/// The alpha of an item's colour, from 0 to 255.
inline uint alpha_of(uint colour) {
    return colour == 0U ? 255U : colour >> 24U;
}
/// Multiplies an item's alpha by `opacity`. The alpha stays above 0, because a colour of 0 would be opaque.
inline uint dimmed(uint colour, float opacity) {
    return (colour & rgb_mask) | max(1U, uint(float(alpha_of(colour)) * opacity)) << 24U;
}
/// The lightness of a colour from 0 to 1, with the weights of Rec. 709.
inline float luma_of(uint colour) {
    return (0.2126F * float(colour & 255U) + 0.7152F * float(colour >> 8U & 255U) +
            0.0722F * float(colour >> 16U & 255U)) /
           255.0F;
}

// These two functions must have no loops or branches, for the reason that chain_colours.h gives.

/// Interpolates the byte that starts at bit `shift`, and returns it at that place.
inline uint mixed_byte(uint from, uint to, float share, uint shift) {
    return uint(floor(float(from >> shift & 255U) * (1.0F - share) + float(to >> shift & 255U) * share + 0.5F))
           << shift;
}
/// Interpolates red, green and blue. The result's alpha is 0.
inline uint mixed_rgb(uint from, uint to, float share) {
    return mixed_byte(from, to, share, 0U) | mixed_byte(from, to, share, 8U) | mixed_byte(from, to, share, 16U);
}

/// The time, in periods, in which a pixel of the fill fades in.
const float fill_fade_time = 0.015F;
/// How much of the paint that arrives at the time `arrival` shows at the time `now`, from 0 to 1.
inline float fill_share(float now, float arrival) {
    const float share = min(max((now - arrival) / fill_fade_time, 0.0F), 1.0F);
    return share * share * (3.0F - 2.0F * share);
}

#ifdef __cplusplus
} // namespace epi::shader
#endif

#endif
