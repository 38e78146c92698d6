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
constexpr int wide = shader::strip_width;
constexpr int high = shader::tile_side;
constexpr int strip_cells = wide * high;

/// The middles of a strip's pixels.
struct Middles {
    std::array<float, strip_cells> x{};
    std::array<float, strip_cells> y{};
};
constexpr Middles middles = [] {
    Middles made;
    for (std::size_t row = 0, cell = 0; row < high; ++row)
        for (std::size_t column = 0; column < wide; ++column, ++cell) {
            made.x.at(cell) = static_cast<float>(column) + 0.5F;
            made.y.at(cell) = static_cast<float>(row) + 0.5F;
        }
    return made;
}();

HWY_INLINE Vector length_of(Vector x, Vector y) {
    const Vector square = hn::MulAdd(x, x, hn::MulAdd(y, y, hn::Set(Floats(), 1e-12F)));
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
    return hn::Mul(square, hn::ApproximateReciprocalSqrt(square)); // to 12 bits: a hundredth of a pixel at most
#else
    return hn::Sqrt(square);
#endif
}

/// Of the pixels whose middles lie beyond `edge`, the first; held from 0 to `count`.
HWY_INLINE int pixel_after(float edge, int count) {
    return static_cast<int>(std::min(std::max(edge + 0.5F, 0.0F), static_cast<float>(count)));
}

/// `light(x, y)` takes places from the mark's own. `top` and `bottom` are in the row.
template <class Light>
HWY_INLINE void stamp(const CellRow& row, const Mark& mark, int strip, float top, float bottom, const Light& light) {
    const Floats d;
    const hn::RebindToSigned<Floats> integers;
    const hn::RebindToUnsigned<Floats> words;
    const auto lanes = static_cast<int>(hn::Lanes(d));
    const int first = wide * pixel_after(top, high);
    const int end = wide * pixel_after(bottom, high);
    if (first >= end) return;
    row.touched[strip / (high / wide)] = 1;
    std::uint32_t* const cells = row.cells + static_cast<std::ptrdiff_t>(strip) * strip_cells;
    const Vector left = hn::Set(d, static_cast<float>(strip * wide) - mark.x);
    const Vector above = hn::Set(d, static_cast<float>(row.top) - mark.y);
    for (int next = first; next < end; next += lanes) {
        const int at = std::min(next, strip_cells - lanes);
        const Vector value = light(hn::Add(left, hn::LoadU(d, middles.x.data() + at)),
                                   hn::Add(above, hn::LoadU(d, middles.y.data() + at)));
        const auto cell =
            hn::Or(hn::ShiftLeft<shader::cell_colour_bits>(hn::BitCast(words, hn::ConvertTo(integers, value))),
                   hn::Set(words, mark.colour));
        hn::StoreU(hn::Max(cell, hn::LoadU(words, cells + at)), words, cells + at);
    }
}

HWY_INLINE Vector within_unit(Vector value) {
    return hn::Min(hn::Max(value, hn::Zero(Floats())), hn::Set(Floats(), 1));
}

template <class Each>
HWY_INLINE void for_strips(const CellRow& row, float left, float right, const Each& each) {
    const int end = (pixel_after(right, row.strips * wide) + wide - 1) / wide;
    for (int strip = pixel_after(left, row.strips * wide) / wide; strip < end; ++strip) each(strip);
}

HWY_INLINE void stamp_circle(const CellRow& row, const Mark& mark) {
    constexpr float least_hole = 6; // under this radius, sparing the hole costs more than it saves
    const Floats d;
    const auto light = [&](Vector x, Vector y) HWY_ATTR {
        const Vector away = hn::Abs(hn::Sub(length_of(x, y), hn::Set(d, mark.across)));
        return hn::Mul(hn::Set(d, mark.strength), within_unit(hn::Sub(hn::Set(d, mark.reach), away)));
    };
    const float outer = mark.across + mark.reach;
    const float inner = mark.across - mark.reach;
    const float y = mark.y - static_cast<float>(row.top);
    for_strips(row, mark.x - outer, mark.x + outer, [&](int strip) HWY_ATTR {
        if (inner < least_hole) return stamp(row, mark, strip, y - outer, y + outer, light);
        const float middle = std::abs(static_cast<float>(strip * wide) + wide / 2.0F - mark.x);
        const float near = std::max(0.0F, middle - (wide - 1) / 2.0F);
        const float far = middle + (wide - 1) / 2.0F;
        const float half = std::sqrt(std::max(0.0F, outer * outer - near * near));
        const float hole = std::sqrt(std::max(0.0F, inner * inner - far * far));
        stamp(row, mark, strip, y - half, y - hole, light);
        stamp(row, mark, strip, y + hole, y + half, light);
    });
}

HWY_INLINE void stamp_line(const CellRow& row, const Mark& mark) {
    constexpr float least_slant = 8; // under this width, the whole box costs less than finding the line in it
    const Floats d;
    const float inverse = 1 / std::max(mark.across * mark.across + mark.down * mark.down, 1e-12F);
    const auto light = [&](Vector x, Vector y) HWY_ATTR {
        const Vector share =
            within_unit(hn::MulAdd(x, hn::Set(d, mark.across * inverse), hn::Mul(y, hn::Set(d, mark.down * inverse))));
        const Vector away =
            length_of(hn::NegMulAdd(share, hn::Set(d, mark.across), x), hn::NegMulAdd(share, hn::Set(d, mark.down), y));
        return hn::Mul(hn::MulAdd(share, hn::Set(d, mark.strength_gain), hn::Set(d, mark.strength)),
                       within_unit(hn::Sub(hn::Set(d, mark.reach), away)));
    };
    const float y = mark.y - static_cast<float>(row.top);
    for_strips(row, mark.x + std::min(0.0F, mark.across) - mark.reach,
               mark.x + std::max(0.0F, mark.across) + mark.reach, [&](int strip) HWY_ATTR {
                   float entry = 0;
                   float exit = mark.down;
                   if (std::abs(mark.across) > least_slant) {
                       const float left = static_cast<float>(strip * wide) - mark.x;
                       entry = mark.down * std::clamp((left - mark.reach) / mark.across, 0.0F, 1.0F);
                       exit = mark.down * std::clamp((left + wide + mark.reach) / mark.across, 0.0F, 1.0F);
                   }
                   stamp(row, mark, strip, y + std::min(entry, exit) - mark.reach,
                         y + std::max(entry, exit) + mark.reach, light);
               });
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

void stamp_marks(const CellRow& row, std::span<const Mark> circles, std::span<const Mark> lines) {
    HWY_DYNAMIC_DISPATCH(stamp_all)(row, circles, lines);
}

} // namespace epi
#endif
