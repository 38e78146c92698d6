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
constexpr int wide = shader::strip_width; // and so high is a block of cells
constexpr int block_cells = wide * wide;
constexpr int blocks_down = shader::tile_side / wide;

/// The middles of a block's pixels.
alignas(64) constexpr std::array<float, block_cells> middles_x{.5, 1.5, 2.5, 3.5, .5, 1.5, 2.5, 3.5,
                                                               .5, 1.5, 2.5, 3.5, .5, 1.5, 2.5, 3.5};
alignas(64) constexpr std::array<float, block_cells> middles_y{.5,  .5,  .5,  .5,  1.5, 1.5, 1.5, 1.5,
                                                               2.5, 2.5, 2.5, 2.5, 3.5, 3.5, 3.5, 3.5};

HWY_INLINE Vector all(float value) {
    return hn::Set(Floats(), value);
}

/// Of a positive number.
HWY_INLINE Vector root_of(Vector square) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
    return hn::Mul(square, hn::ApproximateReciprocalSqrt(square)); // to 12 bits
#else
    return hn::Sqrt(square);
#endif
}

HWY_INLINE Vector length_of(Vector x, Vector y) {
    return root_of(hn::MulAdd(y, y, hn::MulAdd(x, x, all(1e-12F))));
}

HWY_INLINE Vector within_unit(Vector value) {
    return hn::Min(hn::Max(value, all(0)), all(1));
}

/// To a hundredth, from the float's exponent and a parabola through its mantissa.
HWY_INLINE Vector log2_of(Vector value) {
    const hn::RebindToSigned<Floats> integers;
    const Vector linear = hn::MulSub(hn::ConvertTo(Floats(), hn::BitCast(integers, value)), all(0x1p-23F), all(127));
    const Vector mantissa = hn::Sub(linear, hn::Floor(linear));
    return hn::MulAdd(hn::Mul(mantissa, all(0.346F)), hn::Sub(all(1), mantissa), linear);
}

/// The product, rounded, in the low bits. Added to 2^23, a float's last bit is 1.
HWY_INLINE auto whole_product(Vector a, Vector b) {
    return hn::BitCast(hn::RebindToUnsigned<Floats>(), hn::MulAdd(a, b, all(0x1p23F)));
}

/// The blocks with a pixel whose middle is between two edges.
struct Range {
    int first;
    int end;
};

HWY_INLINE Range blocks_between(float low, float high, int count) {
    // Rounding towards zero errs only below zero, where it adds a block at worst.
    return {std::max(0, static_cast<int>((low + 0.5F) / wide)),
            std::min(count, static_cast<int>((high + (wide - 0.5F)) / wide))};
}

/// `shape(x, y)` gives the cells' distances from the mark, from their places as seen from its own.
template <bool counted, class Shape>
HWY_INLINE void stamp_blocks(const CellRow& row, const Mark& mark, Range strips, Range blocks, const Shape& shape) {
    const Floats d;
    const hn::RebindToUnsigned<Floats> words;
    const auto colour = hn::Set(words, mark.colour);
    const auto low_bits = hn::Set(words, 0xFFFF);
    for (std::size_t lane = 0; lane < block_cells; lane += hn::Lanes(d)) {
        Vector x = hn::Add(hn::Load(d, &middles_x[lane]), all(static_cast<float>(strips.first * wide) - mark.x));
        const Vector top =
            hn::Add(hn::Load(d, &middles_y[lane]), all(static_cast<float>(row.top + blocks.first * wide) - mark.y));
        for (int strip = strips.first; strip < strips.end; ++strip, x = hn::Add(x, all(wide))) {
            const int tile = strip / blocks_down;
            row.touched[tile] = 1;
            std::uint32_t* cells = row.cells + lane + static_cast<std::size_t>(tile) * shader::tile_cells +
                                   static_cast<std::ptrdiff_t>(strip * blocks_down + blocks.first) * block_cells;
            Vector y = top;
            for (int block = blocks.first; block < blocks.end;
                 ++block, cells += block_cells, y = hn::Add(y, all(wide))) {
                const Vector coverage = within_unit(hn::Sub(all(mark.reach), shape(x, y)));
                const auto light = hn::ShiftLeft<shader::cell_colour_bits>(whole_product(all(mark.strength), coverage));
                hn::Store(hn::Max(hn::Or(light, colour), hn::Load(words, cells)), words, cells);
                if constexpr (counted) {
                    const auto added = hn::And(whole_product(all(mark.weight), coverage), low_bits);
                    hn::Store(hn::Add(added, hn::Load(words, cells + shader::tile_cells)), words,
                              cells + shader::tile_cells);
                }
            }
        }
    }
}

template <class Shape>
HWY_INLINE void stamp(const CellRow& row, const Mark& mark, Range strips, Range blocks, const Shape& shape) {
    if (strips.first >= strips.end || blocks.first >= blocks.end) return;
    if (mark.weight > 0)
        stamp_blocks<true>(row, mark, strips, blocks, shape);
    else
        stamp_blocks<false>(row, mark, strips, blocks, shape);
}

/// Half of the chord at `offset` from a circle's middle.
HWY_INLINE float half_chord(float radius, float offset) {
    return std::sqrt(std::max(0.0F, (radius - offset) * (radius + offset)));
}

/// Calls `each(low, high)` for the one or two stretches in which a ring crosses the band `offset` +- `half` from it.
template <class Each>
HWY_INLINE void for_crossings(const Mark& ring, float middle, float offset, float half, const Each& each) {
    const float outer = half_chord(ring.across + ring.reach, std::max(0.0F, std::abs(offset) - half));
    const float inner = half_chord(ring.across - ring.reach, std::abs(offset) + half);
    each(middle - outer, inner < wide ? middle + outer : middle - inner);
    if (inner >= wide) each(middle + inner, middle + outer);
}

void stamp_ring(const CellRow& row, const Mark& mark) {
    const float inverse = 0.5F / mark.across;
    // So near a large circle, two terms of the root's series give the distance.
    const auto shape = [&](Vector x, Vector y) HWY_ATTR {
        const Vector excess = hn::Mul(hn::MulAdd(y, y, hn::MulSub(x, x, all(mark.across * mark.across))), all(inverse));
        return hn::Abs(hn::NegMulAdd(hn::Mul(excess, all(inverse)), excess, excess));
    };
    const float y = mark.y - static_cast<float>(row.top);
    constexpr float half_row = shader::tile_side / 2.0F;
    for_crossings(mark, mark.x, y - half_row, half_row - 0.5F, [&](float left, float right) HWY_ATTR {
        const Range strips = blocks_between(left, right, row.strips);
        for (int strip = strips.first; strip < strips.end; ++strip)
            for_crossings(mark, y, (static_cast<float>(strip) + 0.5F) * wide - mark.x, (wide - 1) / 2.0F,
                          [&](float top, float bottom) HWY_ATTR {
                              stamp(row, mark, {strip, strip + 1}, blocks_between(top, bottom, blocks_down), shape);
                          });
    });
}

HWY_INLINE void stamp_circle(const CellRow& row, const Mark& mark) {
    // Under this radius, sparing the hole costs more than it saves.
    // Stretches of a ring may share a block, which a density would count twice.
    if (mark.across > 8 * mark.reach + 8 && mark.weight == 0) return stamp_ring(row, mark);
    const auto shape = [&](Vector x, Vector y) HWY_ATTR { return hn::Abs(hn::Sub(length_of(x, y), all(mark.across))); };
    const float outer = mark.across + mark.reach;
    const float y = mark.y - static_cast<float>(row.top);
    stamp(row, mark, blocks_between(mark.x - outer, mark.x + outer, row.strips),
          blocks_between(y - outer, y + outer, blocks_down), shape);
}

HWY_INLINE void stamp_line(const CellRow& row, const Mark& mark) {
    constexpr float least_slant = 12; // within this either way, the whole box costs less than finding the line in it
    const float inverse = 1 / (mark.across * mark.across + mark.down * mark.down + 1e-12F);
    const auto shape = [&](Vector x, Vector y) HWY_ATTR {
        const Vector share =
            within_unit(hn::MulAdd(y, all(mark.down * inverse), hn::Mul(x, all(mark.across * inverse))));
        return length_of(hn::NegMulAdd(share, all(mark.across), x), hn::NegMulAdd(share, all(mark.down), y));
    };
    const float y = mark.y - static_cast<float>(row.top);
    const auto covered = [&](float start, float a, float b, int count) HWY_ATTR {
        const float middle = start + (a + b) / 2;
        const float half = std::abs(a - b) / 2 + mark.reach;
        return blocks_between(middle - half, middle + half, count);
    };
    if (std::abs(mark.across) < least_slant || std::abs(mark.down) < least_slant)
        return stamp(row, mark, covered(mark.x, 0, mark.across, row.strips), covered(y, 0, mark.down, blocks_down),
                     shape);
    const auto share_at = [](float offset, float whole) { return std::clamp(offset / whole, 0.0F, 1.0F); };
    const Range strips = covered(mark.x, mark.across * share_at(-y - mark.reach, mark.down),
                                 mark.across * share_at(shader::tile_side - y + mark.reach, mark.down), row.strips);
    for (int strip = strips.first; strip < strips.end; ++strip) {
        const float left = static_cast<float>(strip * wide) - mark.x;
        stamp(row, mark, {strip, strip + 1},
              covered(y, mark.down * share_at(left - mark.reach, mark.across),
                      mark.down * share_at(left + wide + mark.reach, mark.across), blocks_down),
              shape);
    }
}

void shade(std::uint32_t* cells, Colour ground) {
    const Floats d;
    const hn::RebindToUnsigned<Floats> words;
    const auto to_floats = [&](auto bits)
                               HWY_ATTR { return hn::ConvertTo(d, hn::BitCast(hn::RebindToSigned<Floats>(), bits)); };
    for (std::uint32_t* at = cells; at < cells + shader::tile_cells; at += hn::Lanes(d)) {
        const auto cell = hn::Load(words, at);
        const Vector peak =
            hn::Mul(to_floats(hn::ShiftRight<shader::cell_colour_bits>(cell)), all(1 / shader::full_cell));
        const Vector crowd =
            hn::Max(all(0), hn::MulSub(to_floats(hn::Load(words, at + shader::tile_cells)),
                                       all(1 / shader::unit_density), root_of(hn::Add(peak, all(1e-12F)))));
        const Vector tone = hn::Mul(log2_of(hn::MulAdd(crowd, all(1 / shader::faintest_density), all(1))),
                                    all(1 / shader::density_octaves));
        const Vector light = hn::MulAdd(hn::Sub(all(1), peak), hn::Min(hn::Mul(tone, tone), all(1)), peak);
        const Vector paling = within_unit(hn::Mul(hn::Sub(tone, all(shader::first_paling)), all(shader::paling_rate)));
        const auto byte = [&](Vector value)
                              HWY_ATTR { return hn::And(whole_product(value, all(1)), hn::Set(words, 255)); };
        const auto channel = [&](auto bits, float beneath) HWY_ATTR {
            const Vector hue = hn::Mul(to_floats(hn::And(bits, hn::Set(words, 63))), all(255.0F / 63));
            const Vector ink = hn::MulAdd(hn::Sub(all(ground.green > 127 ? 0 : 255), hue), paling, hue);
            const Vector square = all(beneath * beneath);
            return byte(ground.visible()
                            ? root_of(hn::MulAdd(hn::MulSub(ink, ink, square), light, hn::Add(square, all(1e-2F))))
                            : hn::Mul(ink, light));
        };
        const auto red_green =
            hn::Or(channel(cell, ground.red), hn::ShiftLeft<8>(channel(hn::ShiftRight<6>(cell), ground.green)));
        const auto alpha = byte(ground.visible() ? all(255) : hn::Mul(light, all(255)));
        hn::Store(hn::Or(red_green, hn::Or(hn::ShiftLeft<16>(channel(hn::ShiftRight<12>(cell), ground.blue)),
                                           hn::ShiftLeft<24>(alpha))),
                  words, at);
    }
}

void stamp_all(const CellRow& row, std::span<const Mark> circles, std::span<const Mark> lines) {
    // Copies, which no store to a cell can be thought to change.
    const CellRow own = row;
    for (const Mark mark : circles) stamp_circle(own, mark);
    for (const Mark mark : lines) stamp_line(own, mark);
}

} // namespace
} // namespace epi::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace epi {

HWY_EXPORT(stamp_all);
HWY_EXPORT(shade);

void shade_tile(std::uint32_t* cells, Colour ground) {
    HWY_DYNAMIC_DISPATCH(shade)(cells, ground);
}

void stamp_marks(const CellRow& row, std::span<const Mark> circles, std::span<const Mark> lines) {
    HWY_DYNAMIC_DISPATCH(stamp_all)(row, circles, lines);
}

} // namespace epi
#endif
