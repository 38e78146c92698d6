// What the host and the shaders share for drawing dense lines. This header compiles as both C++ and GLSL.
// src/stages/coverage.hpp gives an overview. Positions are in pixels from the viewport's top left corner.
#ifndef EPICYCLES_COVERAGE_H
#define EPICYCLES_COVERAGE_H

#include "interface.h"
#include "stripes.h"

#ifdef __cplusplus
#include <glm/geometric.hpp>
#include <glm/packing.hpp>
#include <glm/vec3.hpp>

namespace epi::shader {
using glm::packUnorm4x8;
using glm::unpackUnorm4x8;
using glm::vec3;
#endif

const uint binding_coverage_sums = 2;
/// The value of the specialization constant 4 with which coverage.frag reads finished pixels, and not sums.
const uint coverage_is_shaded = 1;

/// A pixel has four sums of 16 bits in two words: red and green light, then blue light and the covered area. This is
/// the sum that stands for 1, so lines may cover a pixel 32 times over.
const float full_coverage = 2048.0F;

/// The push constants of coverage.comp and coverage.frag. Those that PaintConstants has too mean the same as there.
struct CoverageConstants {
    vec4 ink;
    vec4 background;
    vec2 offset; ///< A Line's points are multiplied by `scale`, turned so that y is down, and then moved by this.
    uvec2 time;
    uvec2 size;   ///< The size of the viewport.
    uvec2 corner; ///< The place of the first pixel of the buffer, in the framebuffer.
    float scale;
    float width;
    float curve_length; ///< See DenseInk::length.
    float oldest;
    float trail_length;
    float fade;
    uint flags;
    uint first;
    uint count;
};

/// The least and the greatest x of a stripe's middle line, within `reach` of the height `y`.
inline vec2 stripe_row(Stripe stripe, float reach, float y) {
    vec2 part = vec2(0.0F, stripe.span);
    if (stripe.along.y * stripe.along.y > 1e-8F)
        part = clamp((vec2(y - reach, y + reach) - stripe.from.y) / stripe.along.y, 0.0F, stripe.span);
    const vec2 ends = stripe.from.x + part * stripe.along.x;
    return vec2(min(ends.x, ends.y), max(ends.x, ends.y));
}

/// The first pixel whose centre is within `reach` of a range, and the one after the last, out of `count` pixels.
inline uvec2 pixels_near(vec2 range, float reach, uint count) {
    return uvec2(clamp(range + vec2(0.5F - reach, 0.5F + reach), 0.0F, float(count)));
}

/// Returns the stripe for the part of a line that shows. `age` is that of its start, and counts only in a trail.
inline Stripe stripe_of(Line line, float age, CoverageConstants draw) {
    vec2 shown = vec2(0.0F, 1.0F);
    float opacity = draw.ink.w * float(alpha_of(line.colour)) / 255.0F;
    if ((draw.flags & paint_timed) != 0U) shown = clamp(vec2(age - draw.oldest, age) / line.duration, 0.0F, 1.0F);
    if (draw.fade > 0.0F) opacity *= pow(clamp(1.0F - age / draw.trail_length, 1e-9F, 1.0F), draw.fade);

    const vec2 to_pixels = vec2(draw.scale, -draw.scale);
    const vec2 from = mix(line.from, line.to, shown.x) * to_pixels + draw.offset;
    const vec2 step = (line.to - line.from) * (shown.y - shown.x) * to_pixels;
    const float chord = sqrt(step.x * step.x + step.y * step.y);
    const float span = max(chord, shortest_stripe);
    const float by_time = (shown.y - shown.x) * line.duration * draw.curve_length;

    const bool is_coloured = (draw.flags & paint_item_colours) != 0U && (line.colour & rgb_mask) != 0U;
    const vec3 solid = vec3(mix(draw.background, is_coloured ? unpackUnorm4x8(line.colour) : draw.ink, opacity));
    Stripe stripe;
    stripe.from = from;
    stripe.along = chord > 1e-6F ? step / chord : vec2(1.0F, 0.0F);
    stripe.span = shown.x < shown.y ? span : 0.0F;
    stripe.sums = vec4(solid * solid, 1.0F) * (full_coverage * ink_length(by_time, chord, draw.width) / span);
    return stripe;
}

/// Turns a pixel's sums into premultiplied RGBA8. Over `background`, that gives the mixed light of the lines and of
/// the background. It is as transparent as that allows.
inline uint covered_pixel(uvec2 sums, vec3 background, float width) {
    const float area = max(float(sums.y >> 16U), 1e-3F);
    const float share = covered_share(area / full_coverage, width);
    const vec3 light = vec3(sums.x & 0xFFFFU, sums.x >> 16U, sums.y & 0xFFFFU) * (share / area);
    const vec3 wanted = sqrt(light + background * background * max(1.0F - share, 0.0F));
    const vec3 change = wanted - background;
    const vec3 needed = max(change / (1.001F - background), -change / (background + 0.001F));
    const float alpha = min(max(max(needed.x, needed.y), needed.z), 1.0F);
    return packUnorm4x8(vec4(wanted - background * (1.0F - alpha), alpha));
}

#ifdef __cplusplus
static_assert(sizeof(CoverageConstants) == 100);
} // namespace epi::shader
#endif

#endif
