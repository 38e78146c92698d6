// What is large enough to draw, and how bright and in what colour, for the host and the shaders alike.
#ifndef EPICYCLES_APPEARANCE_H
#define EPICYCLES_APPEARANCE_H

#include "both_languages.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

// In pixels. The picture stays within merged_reach of the whole chain; or, where terms are summed in bands,
// within merged_bands_reach + band_reach / 2.
const float smallest_circle = 0.5F;
const float merged_reach = 0.24F;
const float merged_bands_reach = 0.14F;
const float band_reach = 0.2F;
/// A link too short to matter alone is kept when it crosses a grid of so many cells to the pixel. Those that are not
/// kept then stay in a cell, whose diagonal is under merged_bands_reach, so that no run of them leaves a gap.
const float short_link_cells = 1.5F / merged_bands_reach;
/// A highlighted circle is at least so large, so that it can be found.
const float smallest_highlight = 4.0F;
/// The ends of a longer link would be too coarse as floats, so it is cut to the view by its exact distance.
const float longest_whole_link = 4096.0F;
/// Room for the rounding of a radius, or of a sum of 64, as a float.
const float reach_margin = 1.0001F;

/// A circle fades out as it nears the size at which it is culled, so that none pops.
inline float circle_opacity(float radius) {
    const float grown = min(max((radius - smallest_circle) / (3.0F * smallest_circle), 0.0F), 1.0F);
    return grown * grown * (3.0F - 2.0F * grown);
}

/// The length of a link's head. It fades out as it nears a speck's size, and in a crowd.
inline float head_length(float link, float largest) {
    return min(0.2F * link, largest);
}
const float head_spread = 0.3F; ///< to a barb from the link, in lengths of the head
const float head_notch = 0.8F;  ///< from the point
const float shortest_headed_link = 16.0F;
inline float head_opacity(float link, float in_crowd) {
    return min(max(link / shortest_headed_link - 1.0F, 0.0F), 1.0F) * max(2.0F * in_crowd - 1.0F, 0.0F);
}

/// Deep in a long chain, thousands of circles and links of one size fill the view. They are dimmed by their total
/// length, so that those near either end of the chain stand out.
inline float crowd_opacity(float terms_to_nearest_end, float radius) {
    const float undimmed_length = 2500.0F; // about twice across a view
    const float longest_counted = 100.0F;  // larger circles are never dense
    const float dimmest = 0.2F;
    const float crowd = max(undimmed_length, terms_to_nearest_end * min(radius, longest_counted));
    if (crowd * dimmest * dimmest >= undimmed_length) return dimmest;
    return sqrt(undimmed_length / crowd);
}

// An item's colour is RGBA8. One of 0 stands for the layer's; so does black, which then brings only its opacity.
const uint rgb_mask = 0xFFFFFF;

inline uint alpha_of(uint colour) {
    return colour == 0U ? 255U : colour >> 24U;
}
inline uint dimmed(uint colour, float opacity) {
    return (colour & rgb_mask) | max(1U, uint(float(alpha_of(colour)) * opacity)) << 24U;
}
inline float luma_of(uint colour) {
    return (0.2126F * float(colour & 255U) + 0.7152F * float(colour >> 8U & 255U) +
            0.0722F * float(colour >> 16U & 255U)) /
           255.0F;
}

// The colours' functions have no loops or branches. cull.comp inlines them many times, and with those SwiftShader takes
// minutes to compile it.
inline uint mixed_byte(uint from, uint to, float share, uint shift) {
    return uint(floor(float(from >> shift & 255U) * (1.0F - share) + float(to >> shift & 255U) * share + 0.5F))
           << shift;
}
inline uint mixed_rgb(uint from, uint to, float share) {
    return mixed_byte(from, to, share, 0U) | mixed_byte(from, to, share, 8U) | mixed_byte(from, to, share, 16U);
}

// A term's depth is the octaves of its place from the chain's start, and then those by which the end has come nearer.
// So the hue keeps changing all the way down a dive, at whichever end the eye is.
const float shades_in_octave = 16.0F;
const uint shades_in_hue = 40U;
const uint depth_hues = 6U;

inline uint depth_of(uint before, uint in_all) {
    return uint(shades_in_octave * log2(float(before + 1U) * (float(in_all) / float(in_all - before))));
}
/// With blue in the high byte.
inline uint depth_hue(uint hue, bool on_paper) {
    return uint(hue == 0U) * (on_paper ? 0xE0661FU : 0xF5A562U) + // blue
           uint(hue == 1U) * (on_paper ? 0xD8405AU : 0xFF868CU) + // indigo
           uint(hue == 2U) * (on_paper ? 0xB42CA8U : 0xF070D6U) + // orchid
           uint(hue == 3U) * (on_paper ? 0x482CD8U : 0x8068FFU) + // coral
           uint(hue == 4U) * (on_paper ? 0x007CC8U : 0x50B8FFU) + // amber
           uint(hue == 5U) * (on_paper ? 0x8C9400U : 0xC8D838U);  // teal
}
/// The first links keep some of their layer's `ink`, which sets them apart from their circles.
inline uint depth_colour(uint depth, bool on_paper, uint ink) {
    const float inked_shades = 10.0F * shades_in_octave;
    const uint hue = depth / shades_in_hue;
    const uint own = mixed_rgb(depth_hue(hue % depth_hues, on_paper), depth_hue((hue + 1U) % depth_hues, on_paper),
                               float(depth % shades_in_hue) / float(shades_in_hue));
    const float share = min(float(depth) / inked_shades, 1.0F);
    return mixed_rgb(ink, own, max(share * share, float(ink == 0U))) | 255U << 24U;
}
/// Hues are darker than the layers' own inks, so a crowd is dimmed less.
inline float tinted_opacity(float in_crowd) {
    return 0.28F + 0.72F * in_crowd;
}

/// The front of flowing paint is soft.
const float fill_rising_time = 0.015F;
inline float fill_share(float now, float arrival) {
    const float share = min(max((now - arrival) / fill_rising_time, 0.0F), 1.0F);
    return share * share * (3.0F - 2.0F * share);
}

#ifdef __cplusplus
} // namespace epi::shader
#endif

#endif
