// The colours of a chain's circles, links and arrowheads. This header compiles as both C++ and GLSL, so that the
// shaders, their CPU twins, the 3D view and the SVG writer all follow one rule.
//
// A term's colour comes from two numbers. Its depth says how far along the chain it is, and chooses a hue: its tint.
// Its crowd opacity dims it where many terms of its size overlap. Both count only the terms that turn, that is, all
// but the constant one. `index` is the term's place among those, from 0, and `count` is their number.
//
// All colours are item colours, as appearance.h describes them. The functions that give colours have no loops or
// branches: cull.comp inlines them many times, and SwiftShader would then take minutes to compile it.
#ifndef EPICYCLES_CHAIN_COLOURS_H
#define EPICYCLES_CHAIN_COLOURS_H

#include "appearance.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

/// Which parts of a chain are tinted by their depth, and with which hues.
struct ChainPalette {
    bool tints_circles;
    bool tints_links; ///< Arrowheads are tinted whenever links are.
    bool on_paper;    ///< True for the darker hues that suit a light background.
    uint link_ink;    ///< The colour of the links' layer, made opaque.
};

// Depth is measured in shades.
const float shades_in_octave = 16.0F;
const uint shades_in_hue = 40U;
const uint depth_hues = 6U;

/// A term's depth grows by an octave when its distance from the chain's start doubles, and also when its distance from
/// the chain's end halves. The hue therefore keeps changing all through a zoom into either end. Needs index < count.
inline uint term_depth(uint index, uint count) {
    return uint(shades_in_octave * log2(float(index + 1U) * (float(count) / float(count - index))));
}

/// The opacity, up to 1, of a circle or link whose radius or length is `size` pixels. Deep in a long chain, thousands
/// of one size fill the view. They are dimmed by their total length, so that those near either end stand out.
inline float crowd_opacity(uint index, uint count, float size) {
    const float undimmed_length = 2500.0F; // This is about twice across a view.
    const float longest_counted = 100.0F;  // Larger circles are never dense.
    const float dimmest = 0.2F;
    const float terms_to_nearest_end = float(min(index, count - index));
    const float crowd = max(undimmed_length, terms_to_nearest_end * min(size, longest_counted));
    if (crowd * dimmest * dimmest >= undimmed_length) return dimmest;
    return sqrt(undimmed_length / crowd);
}

/// One of the `depth_hues` hues, with red in the low byte and no alpha.
inline uint depth_hue(uint hue, bool on_paper) {
    return uint(hue == 0U) * (on_paper ? 0xE0661FU : 0xF5A562U) + // Blue.
           uint(hue == 1U) * (on_paper ? 0xD8405AU : 0xFF868CU) + // Indigo.
           uint(hue == 2U) * (on_paper ? 0xB42CA8U : 0xF070D6U) + // Orchid.
           uint(hue == 3U) * (on_paper ? 0x482CD8U : 0x8068FFU) + // Coral.
           uint(hue == 4U) * (on_paper ? 0x007CC8U : 0x50B8FFU) + // Amber.
           uint(hue == 5U) * (on_paper ? 0x8C9400U : 0xC8D838U);  // Teal.
}

/// The opaque colour of a depth. Unless `start` is 0, the colour begins as `start` and reaches the hue in ten octaves.
inline uint depth_colour(uint depth, bool on_paper, uint start) {
    const float shades_to_reach_hue = 10.0F * shades_in_octave;
    const uint hue = depth / shades_in_hue;
    const uint pure = mixed_rgb(depth_hue(hue % depth_hues, on_paper), depth_hue((hue + 1U) % depth_hues, on_paper),
                                float(depth % shades_in_hue) / float(shades_in_hue));
    const float share = min(float(depth) / shades_to_reach_hue, 1.0F);
    return mixed_rgb(start, pure, max(share * share, float(start == 0U))) | alpha_mask;
}

// A tint depends only on the depth, so a CPU can keep it for a run of terms. It is 0 for a part that is not tinted.

inline uint circle_tint(ChainPalette palette, uint depth) {
    return uint(palette.tints_circles) * depth_colour(depth, palette.on_paper, 0U);
}
/// The first links keep some of their layer's colour, which sets them apart from their circles.
inline uint link_tint(ChainPalette palette, uint depth) {
    return uint(palette.tints_links) * depth_colour(depth, palette.on_paper, palette.link_ink);
}

/// Tints are darker than the layers' colours, so a tinted crowd is dimmed less.
inline uint dimmed_in_crowd(uint colour, bool tinted, float crowd) {
    const float tinted_opacity = 0.28F + 0.72F * crowd;
    return dimmed(colour, tinted ? tinted_opacity : crowd);
}

// In the functions below, `tint` is from circle_tint() or link_tint(), and `crowd` is from crowd_opacity().

/// A `term_colour` other than 0 replaces the tint. Whoever draws the circle also applies circle_opacity().
inline uint circle_colour(ChainPalette palette, uint tint, uint term_colour, float crowd) {
    return dimmed_in_crowd(term_colour + uint(term_colour == 0U) * tint, palette.tints_circles, crowd);
}

inline uint link_colour(ChainPalette palette, uint tint, float crowd) {
    return dimmed_in_crowd(tint, palette.tints_links, crowd);
}

/// An arrowhead fades out as its link gets short, and in a crowd. At 0 it is not drawn. `link` is a length in pixels.
inline float head_opacity(float link, float crowd) {
    return min(max(link / shortest_headed_link - 1.0F, 0.0F), 1.0F) * max(2.0F * crowd - 1.0F, 0.0F);
}

/// An arrowhead has the tint of its link. `opacity` is from head_opacity(), and must be above 0.
inline uint head_colour(uint tint, float opacity) {
    return dimmed(tint, opacity);
}

#ifdef __cplusplus
} // namespace epi::shader
#endif

#endif
