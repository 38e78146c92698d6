// Marks are rasterised by distance. A cell's coverage is the mark's half width minus the cell's distance from the line
// or circle, clamped between 0 and 1. The unit of work is a quad: a square of 4 by 4 cells, which are consecutive in
// memory and fill one to four vectors. A strip is a column of eight quads, as high as a tile.
//
// A small mark visits every quad of its bounding box. For a large circle or a long diagonal line, most of that box is
// empty, so each strip visits only the quads that the stroke crosses.
#include "interface.h"
#include "stages/splat_marks.hpp"

#include <algorithm>
#include <array>
#include <cmath>

// Highway compiles this file once for each instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stages/splat_marks_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace epi::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Vector = hn::Vec<Floats>;
constexpr int quad_side = shader::strip_width;
constexpr int quad_cells = quad_side * quad_side;
constexpr int quads_per_strip = shader::tile_side / quad_side;
constexpr int strips_per_tile = shader::tile_side / quad_side;

/// This is added to squares, so that square roots and divisions never get a zero.
constexpr float tiny = 1e-12F;

/// The centres of a quad's cells, in pixels from its top left corner.
alignas(64) constexpr std::array<float, quad_cells> centres_x{.5, 1.5, 2.5, 3.5, .5, 1.5, 2.5, 3.5,
                                                              .5, 1.5, 2.5, 3.5, .5, 1.5, 2.5, 3.5};
alignas(64) constexpr std::array<float, quad_cells> centres_y{.5,  .5,  .5,  .5,  1.5, 1.5, 1.5, 1.5,
                                                              2.5, 2.5, 2.5, 2.5, 3.5, 3.5, 3.5, 3.5};

HWY_INLINE Vector broadcast(float value) {
    return hn::Set(Floats(), value);
}

/// `square` must be greater than zero. On x86 the result is right to about 12 bits.
HWY_INLINE Vector fast_sqrt(Vector square) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
    return hn::Mul(square, hn::ApproximateReciprocalSqrt(square));
#else
    return hn::Sqrt(square);
#endif
}

HWY_INLINE Vector length_of(Vector x, Vector y) {
    return fast_sqrt(hn::MulAdd(y, y, hn::MulAdd(x, x, broadcast(tiny))));
}

/// Clamps each lane between 0 and 1.
HWY_INLINE Vector saturate(Vector value) {
    return hn::Min(hn::Max(value, broadcast(0)), broadcast(1));
}

/// Returns log2 to within 0.01. A float's bits, read as an integer, give its exponent plus its mantissa's fraction,
/// which is log2 interpolated linearly between powers of two. A parabola in that fraction corrects most of the error.
HWY_INLINE Vector fast_log2(Vector value) {
    constexpr float exponent_bias = 127;
    constexpr float parabola_height = 0.346F;
    const hn::RebindToSigned<Floats> integers;
    const Vector bits = hn::ConvertTo(Floats(), hn::BitCast(integers, value));
    const Vector linear = hn::MulSub(bits, broadcast(0x1p-23F), broadcast(exponent_bias));
    const Vector fraction = hn::Sub(linear, hn::Floor(linear));
    return hn::MulAdd(hn::Mul(fraction, broadcast(parabola_height)), hn::Sub(broadcast(1), fraction), linear);
}

/// Returns words whose low 23 bits are `a * b`, rounded to an integer. The caller must mask or shift away the other
/// bits. This works because the last bit of a float between 2^23 and 2^24 is worth exactly 1.
HWY_INLINE auto rounded_product(Vector a, Vector b) {
    return hn::BitCast(hn::RebindToUnsigned<Floats>(), hn::MulAdd(a, b, broadcast(0x1p23F)));
}

/// A range of quads along one axis: either strips within a row, or quads within a strip.
struct Range {
    int first;
    int end;
};

/// Returns those of `count` quads that have a cell whose centre is between `low` and `high`, which are in pixels.
HWY_INLINE Range quads_between(float low, float high, int count) {
    // The casts round towards zero. That is wrong only for negative values, where at worst it adds one quad.
    return {.first = std::max(0, static_cast<int>((low + 0.5F) / quad_side)),
            .end = std::min(count, static_cast<int>((high + (quad_side - 0.5F)) / quad_side))};
}

/// Draws a mark into a rectangle of quads. `distance(x, y)` returns the distances of cells from the mark's line or
/// circle, given their positions relative to the mark's own x and y.
template <bool adds_density, class Distance>
HWY_INLINE void draw_quads_as(const TileRow& row, const Mark& mark, Range strips, Range quads,
                              const Distance& distance) {
    const Floats d;
    const hn::RebindToUnsigned<Floats> words;
    const auto colour = hn::Set(words, mark.colour);
    const auto low_bits = hn::Set(words, 0xFFFF);
    for (std::size_t lane = 0; lane < quad_cells; lane += hn::Lanes(d)) {
        const float left = static_cast<float>(strips.first * quad_side) - mark.x;
        const float top = static_cast<float>(row.top + quads.first * quad_side) - mark.y;
        Vector x = hn::Add(hn::Load(d, &centres_x[lane]), broadcast(left));
        const Vector first_y = hn::Add(hn::Load(d, &centres_y[lane]), broadcast(top));
        for (int strip = strips.first; strip < strips.end; ++strip) {
            const int tile = strip / strips_per_tile;
            row.touched[tile] = 1;
            // The densities of each earlier tile lie between the strips, and must be skipped.
            const std::size_t earlier_densities = static_cast<std::size_t>(tile) * shader::tile_cells;
            const std::ptrdiff_t earlier_quads = std::ptrdiff_t{strip} * quads_per_strip + quads.first;
            std::uint32_t* cells = row.cells + lane + earlier_densities + earlier_quads * quad_cells;
            Vector y = first_y;
            for (int quad = quads.first; quad < quads.end; ++quad) {
                const Vector coverage = saturate(hn::Sub(broadcast(mark.half_width), distance(x, y)));
                const auto brightness = rounded_product(broadcast(mark.strength), coverage);
                const auto cell = hn::Or(hn::ShiftLeft<shader::cell_colour_bits>(brightness), colour);
                hn::Store(hn::Max(cell, hn::Load(words, cells)), words, cells);
                if constexpr (adds_density) {
                    std::uint32_t* const densities = cells + shader::tile_cells;
                    const auto added = hn::And(rounded_product(broadcast(mark.weight), coverage), low_bits);
                    hn::Store(hn::Add(added, hn::Load(words, densities)), words, densities);
                }
                cells += quad_cells;
                y = hn::Add(y, broadcast(quad_side));
            }
            x = hn::Add(x, broadcast(quad_side));
        }
    }
}

/// Calls the variant of draw_quads_as() that the mark needs.
template <class Distance>
HWY_INLINE void draw_quads(const TileRow& row, const Mark& mark, Range strips, Range quads, const Distance& distance) {
    if (strips.first >= strips.end || quads.first >= quads.end) return;
    if (mark.weight > 0)
        draw_quads_as<true>(row, mark, strips, quads, distance);
    else
        draw_quads_as<false>(row, mark, strips, quads, distance);
}

/// Returns half the length of a circle's chord at `offset` from its centre, or 0 if that is outside the circle.
HWY_INLINE float half_chord(float radius, float offset) {
    return std::sqrt(std::max(0.0F, (radius - offset) * (radius + offset)));
}

/// Finds where a circle's stroke crosses a horizontal or vertical slab. The slab's middle is `offset` from the circle's
/// centre, and it is twice `half_thickness` thick. `centre` is the circle's coordinate along the slab.
/// `visit(low, high)` is called for each of the two crossings, or once for both if they are close together.
template <class Visit>
HWY_INLINE void for_each_crossing(const Mark& circle, float centre, float offset, float half_thickness,
                                  const Visit& visit) {
    const float outer =
        half_chord(circle.radius() + circle.half_width, std::max(0.0F, std::abs(offset) - half_thickness));
    const float inner = half_chord(circle.radius() - circle.half_width, std::abs(offset) + half_thickness);
    visit(centre - outer, inner < quad_side ? centre + outer : centre - inner);
    if (inner >= quad_side) visit(centre + inner, centre + outer);
}

/// Draws a large circle, and skips the quads inside it.
void draw_large_circle(const TileRow& row, const Mark& mark) {
    // With e = (x^2 + y^2 - r^2) / 2r, the distance from the circle is about |e - e^2 / 2r|. These are the first two
    // terms of a square root's series, which are enough so close to a large circle.
    const float inverse_diameter = 0.5F / mark.radius();
    const auto distance = [&](Vector x, Vector y) HWY_ATTR {
        const Vector excess_square = hn::MulAdd(y, y, hn::MulSub(x, x, broadcast(mark.radius() * mark.radius())));
        const Vector e = hn::Mul(excess_square, broadcast(inverse_diameter));
        return hn::Abs(hn::NegMulAdd(hn::Mul(e, broadcast(inverse_diameter)), e, e));
    };
    // The slabs reach only to the centres of their outermost cells.
    constexpr float half_row = shader::tile_side / 2.0F;
    constexpr float row_half_thickness = half_row - 0.5F;
    constexpr float strip_half_thickness = (quad_side - 1) / 2.0F;
    const float y = mark.y - static_cast<float>(row.top);
    for_each_crossing(mark, mark.x, y - half_row, row_half_thickness, [&](float left, float right) HWY_ATTR {
        const Range strips = quads_between(left, right, row.strips);
        for (int strip = strips.first; strip < strips.end; ++strip) {
            const float strip_offset = (static_cast<float>(strip) + 0.5F) * quad_side - mark.x;
            for_each_crossing(mark, y, strip_offset, strip_half_thickness, [&](float top, float bottom) HWY_ATTR {
                const Range quads = quads_between(top, bottom, quads_per_strip);
                draw_quads(row, mark, {.first = strip, .end = strip + 1}, quads, distance);
            });
        }
    });
}

HWY_INLINE void draw_circle(const TileRow& row, const Mark& mark) {
    // Below this radius, skipping the inside of a circle costs more than it saves.
    const float large_radius = 8 * mark.half_width + 8;
    // draw_large_circle() may visit a quad twice. That does not change a maximum, but it would double a density.
    if (mark.radius() > large_radius && mark.weight == 0) {
        draw_large_circle(row, mark);
        return;
    }
    const auto distance = [&](Vector x, Vector y)
                              HWY_ATTR { return hn::Abs(hn::Sub(length_of(x, y), broadcast(mark.radius()))); };
    const float outer = mark.radius() + mark.half_width;
    const float y = mark.y - static_cast<float>(row.top);
    draw_quads(row, mark, quads_between(mark.x - outer, mark.x + outer, row.strips),
               quads_between(y - outer, y + outer, quads_per_strip), distance);
}

HWY_INLINE void draw_line(const TileRow& row, const Mark& mark) {
    const float inverse_square = 1 / (mark.dx * mark.dx + mark.dy * mark.dy + tiny);
    const auto distance = [&](Vector x, Vector y) HWY_ATTR {
        // The nearest point of the line is at this fraction of its length.
        const Vector along = saturate(
            hn::MulAdd(y, broadcast(mark.dy * inverse_square), hn::Mul(x, broadcast(mark.dx * inverse_square))));
        return length_of(hn::NegMulAdd(along, broadcast(mark.dx), x), hn::NegMulAdd(along, broadcast(mark.dy), y));
    };
    // This gives the quads along one axis that the stroke covers between `start + a` and `start + b`, in either order.
    const auto covered = [&](float start, float a, float b, int count) HWY_ATTR {
        const float middle = start + (a + b) / 2;
        const float half = std::abs(a - b) / 2 + mark.half_width;
        return quads_between(middle - half, middle + half, count);
    };
    const float y = mark.y - static_cast<float>(row.top);

    // If the bounding box is narrower or lower than this, drawing all of it costs less than finding the line in it.
    constexpr float thin_box = 12;
    if (std::abs(mark.dx) < thin_box || std::abs(mark.dy) < thin_box) {
        draw_quads(row, mark, covered(mark.x, 0, mark.dx, row.strips), covered(y, 0, mark.dy, quads_per_strip),
                   distance);
        return;
    }

    // The line is clipped first to the row, and then to each strip.
    const auto fraction_at = [](float offset, float whole) { return std::clamp(offset / whole, 0.0F, 1.0F); };
    const float at_top = fraction_at(-y - mark.half_width, mark.dy);
    const float at_bottom = fraction_at(shader::tile_side - y + mark.half_width, mark.dy);
    const Range strips = covered(mark.x, mark.dx * at_top, mark.dx * at_bottom, row.strips);
    for (int strip = strips.first; strip < strips.end; ++strip) {
        const float left = static_cast<float>(strip * quad_side) - mark.x;
        const float at_left = fraction_at(left - mark.half_width, mark.dx);
        const float at_right = fraction_at(left + quad_side + mark.half_width, mark.dx);
        const Range quads = covered(y, mark.dy * at_left, mark.dy * at_right, quads_per_strip);
        draw_quads(row, mark, {.first = strip, .end = strip + 1}, quads, distance);
    }
}

/// This follows shaders/splat.frag step by step, with colours from 0 to 255.
void shade(std::uint32_t* cells, Colour background) {
    constexpr int channel_bits = 6;
    constexpr int max_channel = (1 << channel_bits) - 1;
    const Floats d;
    const hn::RebindToUnsigned<Floats> words;
    const auto to_floats = [&](auto bits)
                               HWY_ATTR { return hn::ConvertTo(d, hn::BitCast(hn::RebindToSigned<Floats>(), bits)); };
    const auto to_byte = [&](Vector value)
                             HWY_ATTR { return hn::And(rounded_product(value, broadcast(1)), hn::Set(words, 255)); };
    // The densest cells turn black on a light background, and white on a dark one.
    const float densest_ink = background.green > 127 ? 0 : 255;

    for (std::uint32_t* at = cells; at < cells + shader::tile_cells; at += hn::Lanes(d)) {
        const auto cell = hn::Load(words, at);
        const Vector peak =
            hn::Mul(to_floats(hn::ShiftRight<shader::cell_colour_bits>(cell)), broadcast(1 / shader::full_cell));
        // The brightest mark's own share is taken out of the density, so that a single mark is not brightened.
        const Vector density = to_floats(hn::Load(words, at + shader::tile_cells));
        const Vector peak_share = fast_sqrt(hn::Add(peak, broadcast(tiny)));
        const Vector crowd =
            hn::Max(broadcast(0), hn::MulSub(density, broadcast(1 / shader::unit_density), peak_share));
        const Vector octaves = fast_log2(hn::MulAdd(crowd, broadcast(1 / shader::faintest_density), broadcast(1)));
        const Vector tone = hn::Mul(octaves, broadcast(1 / shader::density_octaves));
        const Vector brightness =
            hn::MulAdd(hn::Sub(broadcast(1), peak), hn::Min(hn::Mul(tone, tone), broadcast(1)), peak);
        const Vector paling =
            saturate(hn::Mul(hn::Sub(tone, broadcast(shader::first_paling)), broadcast(shader::paling_rate)));

        const auto channel = [&](auto bits, float beneath) HWY_ATTR {
            const Vector hue =
                hn::Mul(to_floats(hn::And(bits, hn::Set(words, max_channel))), broadcast(255.0F / max_channel));
            const Vector ink = hn::MulAdd(hn::Sub(broadcast(densest_ink), hue), paling, hue);
            if (!background.visible()) return to_byte(hn::Mul(ink, brightness));
            // The ink is mixed with the background with a gamma of 2. The bias keeps the square above zero.
            const Vector square = broadcast(beneath * beneath);
            const Vector biased_square = hn::Add(square, broadcast(1e-2F));
            return to_byte(fast_sqrt(hn::MulAdd(hn::MulSub(ink, ink, square), brightness, biased_square)));
        };
        const auto red = channel(cell, background.red);
        const auto green = channel(hn::ShiftRight<channel_bits>(cell), background.green);
        const auto blue = channel(hn::ShiftRight<2 * channel_bits>(cell), background.blue);
        const auto alpha = to_byte(background.visible() ? broadcast(255) : hn::Mul(brightness, broadcast(255)));
        const auto red_green = hn::Or(red, hn::ShiftLeft<8>(green));
        const auto blue_alpha = hn::Or(hn::ShiftLeft<16>(blue), hn::ShiftLeft<24>(alpha));
        hn::Store(hn::Or(red_green, blue_alpha), words, at);
    }
}

void draw_marks(const TileRow& row, std::span<const Mark> circles, std::span<const Mark> lines) {
    // The row and the marks are copied, so that the compiler knows that no store to a cell changes them.
    const TileRow local_row = row;
    for (const Mark mark : circles) draw_circle(local_row, mark);
    for (const Mark mark : lines) draw_line(local_row, mark);
}

} // namespace
} // namespace epi::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace epi {

HWY_EXPORT(draw_marks);
HWY_EXPORT(shade);

void shade_tile(std::uint32_t* cells, Colour background) {
    HWY_DYNAMIC_DISPATCH(shade)(cells, background);
}

void rasterise_marks(const TileRow& row, std::span<const Mark> circles, std::span<const Mark> lines) {
    HWY_DYNAMIC_DISPATCH(draw_marks)(row, circles, lines);
}

} // namespace epi
#endif
