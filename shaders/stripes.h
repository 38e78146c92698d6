// How the lines of a dense line cover pixels. This header compiles as both C++ and GLSL. All lengths are in pixels.
#ifndef EPICYCLES_STRIPES_H
#define EPICYCLES_STRIPES_H

#include "both_languages.h"

#ifdef __cplusplus
#include <glm/common.hpp>
#include <glm/exponential.hpp>

namespace epi::shader {
using glm::clamp;
using glm::mix;
using glm::smoothstep;
using std::pow;
#endif

const float shortest_stripe = 0.02F;

/// The length of curve whose ink a line carries. A thin line stands for bends that are too small to see, so that length
/// follows from its time and not from its chord.
inline float ink_length(float by_time, float chord, float width) {
    return mix(by_time, chord, smoothstep(0.5F, 1.5F, width));
}

/// The rectangle that a line covers. It has square ends, so that those of one curve fit together and do not overlap.
struct Stripe {
    vec2 from;
    vec2 along; ///< A unit vector.
    float span; ///< Its length. It is 0 if nothing of the line shows.
    vec4 sums;  ///< What it adds to a pixel that it covers wholly.
};

/// The radius of the filter that spreads a point over pixels. Thin lines lie close together, and need a wide filter
/// against moiré.
inline float coverage_filter_radius(float width) {
    return mix(1.3F, 0.85F, smoothstep(0.7F, 2.5F, width));
}

// The filter is a biweight kernel. Its integral, from -1/2 to 1/2, is this odd polynomial.
const float filter_linear = 0.9375F;
const float filter_cubic = -0.625F;
const float filter_quintic = 0.1875F;

/// The integral of the filter from its middle to `offset`, which is in radii.
inline float filter_integral(float offset) {
    const float x = clamp(offset, -1.0F, 1.0F);
    return x * (filter_linear + x * x * (filter_cubic + x * x * filter_quintic));
}

/// The share of a pixel's filter that a stripe covers.
inline float stripe_coverage(Stripe stripe, float width, vec2 pixel) {
    const float per_pixel = 1.0F / coverage_filter_radius(width);
    const vec2 offset = (pixel - stripe.from) * per_pixel;
    const float along = offset.x * stripe.along.x + offset.y * stripe.along.y;
    const float across = offset.x * stripe.along.y - offset.y * stripe.along.x;
    const float half_width = width / 2.0F * per_pixel;
    return (filter_integral(along) - filter_integral(along - stripe.span * per_pixel)) *
           (filter_integral(across + half_width) - filter_integral(across - half_width));
}

/// How far from a stripe's middle line a pixel can be, and still be covered.
inline float stripe_reach(float width) {
    return width / 2.0F + coverage_filter_radius(width);
}

/// A tour overlaps itself where it is dense. If its length times its width is the share `ink` of an area, it covers
/// about ink / (1 + ink^p)^(1/p) of it, where p is this measured exponent.
const float overlap_exponent = 3.0F;

/// The share of a pixel that lines of this width cover, if their areas add up to `ink`. The wider they are, the more of
/// their overlaps the pixels show by themselves, and the nearer this is to min(ink, 1).
inline float covered_share(float ink, float width) {
    const float exponent = overlap_exponent + min(width * width, 20.0F);
    return ink * pow(1.0F + pow(ink, exponent), -1.0F / exponent);
}

/// The inverse of that formula, for thin lines: the ink with which a tour covers this share of an area.
inline float ink_to_cover(float share) {
    return share * pow(1.0F - pow(share, overlap_exponent), -1.0F / overlap_exponent);
}

#ifdef __cplusplus
} // namespace epi::shader
#endif

#endif
