// How lines, circles, arrowheads, the glow and the tip are shaded. The web page includes this file too, so it must also
// be valid GLSL ES 3.0, which never turns an integer into a float by itself. All lengths are in pixels.
#ifndef EPICYCLES_SHADING_GLSL
#define EPICYCLES_SHADING_GLSL

#include "appearance.h"
#include "cells.h"

// The distance from a line's middle at which its coverage falls to 0. Lines under a pixel wide get fainter, not
// thinner.
float reach_of(float width) {
    return max(width, 1.0) / 2.0 + 0.5;
}

// Where the point of a segment that is nearest to `offset` is, from 0 at its start to 1 at its end. Both arguments
// are vectors from the start.
float nearest_share(vec2 offset, vec2 to_end) {
    return clamp(dot(offset, to_end) / (dot(to_end, to_end) + 1e-12), 0.0, 1.0);
}

float segment_distance(vec2 offset, vec2 to_end) {
    return distance(offset, to_end * nearest_share(offset, to_end));
}

// The distance to a circle, from a point that is `offset` away from a point on it. `outward` is the normal there.
float ring_distance(vec2 offset, vec2 outward, float radius) {
    // The distance |p| - R is computed as (|p|^2 - R^2) / (|p| + R), so that no large numbers cancel.
    return abs(2.0 * radius * dot(offset, outward) + dot(offset, offset)) /
           (length(offset + radius * outward) + radius);
}

// The distance to an arrowhead, which is a triangle with a notch in its base. Both arguments start at its point.
float head_distance(vec2 offset, vec2 back) {
    // `local` is in lengths of the head. Its x runs back from the point, and its y is the distance to either side.
    vec2 local = vec2(dot(offset, back), abs(offset.x * back.y - offset.y * back.x)) / dot(back, back);
    vec2 barb = vec2(1, head_spread);
    vec2 notch = vec2(head_notch, 0);
    bool inside = local.y < head_spread * local.x && local.x < mix(head_notch, 1.0, local.y / head_spread);
    return inside ? 0.0
                  : length(back) * min(segment_distance(local, barb), segment_distance(local - notch, barb - notch));
}

// The background's share of the summed lumas of ink and background, for edge_opacity(). Without an opaque background it
// is 0.5, which makes an edge's opacity equal to its coverage.
float background_share(vec4 ink, vec4 background) {
    vec3 weights = vec3(0.2126, 0.7152, 0.0722);
    float luma = dot(background.rgb, weights);
    float solid = mix(luma, dot(ink.rgb, weights), ink.a);
    return background.a < 1.0 ? 0.5 : clamp(luma / (solid + luma + 1e-6), 1e-3, 1.0 - 1e-3);
}

// Blending mixes encoded values, but a partly covered pixel should mix intensities. This returns the opacity that
// gives the right intensity, for a gamma of 2. `share` is from background_share().
float edge_opacity(float coverage, float share) {
    return coverage / (sqrt(share * share + coverage * (1.0 - 2.0 * share)) + share);
}

// Mixes two colours as light, with a gamma of 2.
vec3 mix_light(vec3 background, vec3 solid, float coverage) {
    return sqrt(mix(background * background, solid * solid, coverage));
}

// The premultiplied colour that one piece of a trail adds to a pixel.
//
// Pieces are blended over each other in order of time, and neighbours overlap at their round ends. Each piece therefore
// adds only what the one before it has not left on this pixel. The result is the greater of the two opacities, so the
// joins of a translucent trail do not show.
vec4 added_ink(vec3 colour, float opacity, float earlier_opacity) {
    return vec4(colour, 1) * clamp((opacity - earlier_opacity) / max(1.0 - earlier_opacity, 1e-3), 0.0, 1.0);
}

// The glow fades with the distance from the trail, and narrows as `freshness` falls from 1 to 0.
float glow_radius(float width, float freshness) {
    return width / 4.0 * (1.0 + freshness);
}
float glow_opacity(float from_trail, float width, float freshness) {
    float nearness = max(0.0, 1.0 - from_trail / glow_radius(width, freshness));
    return freshness * nearness * nearness * (0.4 + 0.6 * nearness);
}

// A tip is a dot in a soft halo.
float halo_radius(float width) {
    return 2.5 * width + 1.0;
}
float tip_opacity(float from_centre, float width) {
    float halo = max(0.0, 1.0 - from_centre / halo_radius(width));
    return max(clamp(reach_of(width) - from_centre, 0.0, 1.0), 0.5 * halo * halo * halo);
}

// Where many small marks overlap, a pixel gets brighter with the logarithm of their density, and at last loses its hue.
// `mark` and the result hold a colour and its intensity. `mark` is the strongest one on the pixel.
vec4 crowded_mark(vec4 mark, float density, vec3 background) {
    // The strongest mark is taken out of the density, so that a single mark gets no brighter.
    float crowd = max(0.0, density - sqrt(mark.a));
    float tone = log2(1.0 + crowd / faintest_density) / density_octaves;
    float paling = clamp((tone - first_paling) * paling_rate, 0.0, 1.0);
    return vec4(mix(mark.rgb, vec3(background.g > 0.5 ? 0 : 1), paling), mix(mark.a, 1.0, min(tone * tone, 1.0)));
}

#endif
