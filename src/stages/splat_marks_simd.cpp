// Marks are rasterised by distance. A cell's coverage is the mark's half width minus the cell's distance from the line
// or circle, clamped between 0 and 1. A strip is a column of cells, 4 wide and as high as a tile. The unit of work is
// a group: as many rows of a strip as fill one vector. Its cells are consecutive in memory.
//
// A small mark visits every group of its bounding box. Most marks cover only a few groups, so mispredicting the ends of
// their loops would cost more than drawing them. They are therefore sorted by the size of their box first. For a large
// circle or a long diagonal line, most of the box is empty, so each strip visits only the groups that the stroke
// crosses.
#include "interface.h"
#include "stages/splat_marks.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

// Highway compiles this file once for each instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stages/splat_marks_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace epi::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr std::size_t most_lanes = 16;
using Floats = hn::CappedTag<float, most_lanes>;
using Vector = hn::Vec<Floats>;
constexpr int strip_width = shader::strip_width;
constexpr int strip_cells = strip_width * shader::tile_side;
constexpr int strips_per_tile = shader::tile_side / strip_width;

/// This is added to squares, so that square roots and divisions never get a zero.
constexpr float tiny = 1e-12F;

/// The centres of a strip's first cells, in pixels from its top left corner.
alignas(64) constexpr std::array<float, most_lanes> centres_x{.5, 1.5, 2.5, 3.5, .5, 1.5, 2.5, 3.5,
                                                              .5, 1.5, 2.5, 3.5, .5, 1.5, 2.5, 3.5};
alignas(64) constexpr std::array<float, most_lanes> centres_y{.5,  .5,  .5,  .5,  1.5, 1.5, 1.5, 1.5,
                                                              2.5, 2.5, 2.5, 2.5, 3.5, 3.5, 3.5, 3.5};

/// The number of rows in a group. Without vector instructions, a group is one row and takes several steps.
HWY_INLINE int group_height() {
    return std::max(1, static_cast<int>(hn::Lanes(Floats())) / strip_width);
}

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

/// A range along one axis: either of strips within a row of tiles, or of groups within a strip.
struct Range {
    int first;
    int end;
};

/// Returns those of `count` steps that have a cell whose centre is between `low` and `high`. All else is in pixels.
HWY_INLINE Range steps_between(float low, float high, int step, int count) {
    // The casts round towards zero. That is wrong only for negative values, where at worst it adds one step.
    const auto size = static_cast<float>(step);
    return {.first = std::max(0, static_cast<int>((low + 0.5F) / size)),
            .end = std::min(count, static_cast<int>((high + (size - 0.5F)) / size))};
}
HWY_INLINE Range strips_between(const TileRow& row, float left, float right) {
    return steps_between(left, right, strip_width, row.strips);
}
HWY_INLINE Range groups_between(float top, float bottom) {
    return steps_between(top, bottom, group_height(), static_cast<int>(shader::tile_side) / group_height());
}

/// A rectangle of groups.
struct GroupBox {
    Range strips;
    Range groups;

    [[nodiscard]] int width() const { return strips.end - strips.first; }
    [[nodiscard]] int height() const { return groups.end - groups.first; }
};

/// Draws a mark into a box that is not empty. `distance(x, y)` returns the distances of cells from the mark's line or
/// circle, given their positions relative to the mark's own x and y.
template <bool adds_density, class Distance>
HWY_INLINE void draw_box_as(const TileRow& row, const Mark& mark, GroupBox box, const Distance& distance) {
    const Floats d;
    const hn::RebindToUnsigned<Floats> words;
    const auto colour = hn::Set(words, mark.colour);
    const auto low_bits = hn::Set(words, 0xFFFF);
    const std::ptrdiff_t group_cells = std::ptrdiff_t{group_height()} * strip_width;
    const float left = static_cast<float>(box.strips.first * strip_width) - mark.x;
    const float top = static_cast<float>(row.top + box.groups.first * group_height()) - mark.y;
    for (std::size_t lane = 0; lane < strip_width; lane += hn::Lanes(d)) {
        Vector x = hn::Add(hn::Load(d, &centres_x[lane]), broadcast(left));
        const Vector first_y = hn::Add(hn::Load(d, &centres_y[lane]), broadcast(top));
        std::uint32_t* const in_first_strip = row.cells + lane + box.groups.first * group_cells;
        for (auto strip = static_cast<std::size_t>(box.strips.first); std::cmp_less(strip, box.strips.end); ++strip) {
            const std::size_t tile = strip / strips_per_tile;
            row.touched[tile] = 1;
            // The densities of each earlier tile lie between the strips, and must be skipped.
            std::uint32_t* cells = in_first_strip + strip * strip_cells + tile * shader::tile_cells;
            Vector y = first_y;
            for (int group = box.groups.first; group < box.groups.end; ++group) {
                const Vector coverage = saturate(hn::Sub(broadcast(mark.half_width), distance(x, y)));
                const auto brightness = rounded_product(broadcast(mark.strength), coverage);
                const auto cell = hn::Or(hn::ShiftLeft<shader::cell_colour_bits>(brightness), colour);
                hn::Store(hn::Max(cell, hn::Load(words, cells)), words, cells);
                if constexpr (adds_density) {
                    std::uint32_t* const densities = cells + shader::tile_cells;
                    const auto added = hn::And(rounded_product(broadcast(mark.weight), coverage), low_bits);
                    hn::Store(hn::Add(added, hn::Load(words, densities)), words, densities);
                }
                cells += group_cells;
                y = hn::Add(y, broadcast(static_cast<float>(group_height())));
            }
            x = hn::Add(x, broadcast(strip_width));
        }
    }
}

/// Calls the variant of draw_box_as() that the mark needs.
template <class Distance>
HWY_INLINE void draw_box(const TileRow& row, const Mark& mark, GroupBox box, const Distance& distance) {
    if (box.width() <= 0 || box.height() <= 0) return;
    if (mark.weight > 0)
        draw_box_as<true>(row, mark, box, distance);
    else
        draw_box_as<false>(row, mark, box, distance);
}

/// The square of `x` is taken first, because it stays the same all down a strip.
HWY_INLINE Vector length_of(Vector x, Vector y) {
    return fast_sqrt(hn::MulAdd(y, y, hn::MulAdd(x, x, broadcast(tiny))));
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
    visit(centre - outer, inner < strip_width ? centre + outer : centre - inner);
    if (inner >= strip_width) visit(centre + inner, centre + outer);
}

/// Draws a large circle, and skips the groups inside it.
HWY_NOINLINE void draw_large_circle(const TileRow& row, const Mark& mark) {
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
    constexpr float strip_half_thickness = (strip_width - 1) / 2.0F;
    const float y = mark.y - static_cast<float>(row.top);
    for_each_crossing(mark, mark.x, y - half_row, row_half_thickness, [&](float left, float right) HWY_ATTR {
        const Range strips = strips_between(row, left, right);
        for (int strip = strips.first; strip < strips.end; ++strip) {
            const float strip_offset = (static_cast<float>(strip) + 0.5F) * strip_width - mark.x;
            for_each_crossing(mark, y, strip_offset, strip_half_thickness, [&](float top, float bottom) HWY_ATTR {
                const Range one_strip{.first = strip, .end = strip + 1};
                draw_box(row, mark, {.strips = one_strip, .groups = groups_between(top, bottom)}, distance);
            });
        }
    });
}

struct Circles {
    static HWY_INLINE GroupBox box_of(const TileRow& row, const Mark& mark) {
        const float outer = mark.radius() + mark.half_width;
        const float y = mark.y - static_cast<float>(row.top);
        return {.strips = strips_between(row, mark.x - outer, mark.x + outer),
                .groups = groups_between(y - outer, y + outer)};
    }

    static HWY_INLINE void draw(const TileRow& row, const Mark& mark, GroupBox box) {
        // Below this radius, skipping the inside of a circle costs more than it saves.
        const float large_radius = 8 * mark.half_width + 48;
        // draw_large_circle() may visit a group twice. That does not change a maximum, but it would double a density.
        if (mark.radius() > large_radius && mark.weight == 0) {
            draw_large_circle(row, mark);
            return;
        }
        const auto distance = [&](Vector x, Vector y)
                                  HWY_ATTR { return hn::Abs(hn::Sub(length_of(x, y), broadcast(mark.radius()))); };
        draw_box(row, mark, box, distance);
    }
};

/// Returns a function that gives the distances of cells from a line, for draw_box().
HWY_INLINE auto distance_from_line(const Mark& line) {
    const float inverse_square = 1 / (line.dx * line.dx + line.dy * line.dy + tiny);
    return [dx = line.dx, dy = line.dy, inverse_square](Vector x, Vector y) HWY_ATTR {
        // The nearest point of the line is at this fraction of its length.
        const Vector along =
            saturate(hn::MulAdd(y, broadcast(dy * inverse_square), hn::Mul(x, broadcast(dx * inverse_square))));
        return length_of(hn::NegMulAdd(along, broadcast(dx), x), hn::NegMulAdd(along, broadcast(dy), y));
    };
}

/// Returns the box around a line's stroke between two fractions of its length, which may be in either order.
HWY_INLINE GroupBox box_of_part(const TileRow& row, const Mark& line, float from, float to) {
    const float middle = (from + to) / 2;
    const float half = (to - from) / 2;
    const float x = line.x + line.dx * middle;
    const float y = line.y - static_cast<float>(row.top) + line.dy * middle;
    const float reach_x = std::abs(line.dx * half) + line.half_width;
    const float reach_y = std::abs(line.dy * half) + line.half_width;
    return {.strips = strips_between(row, x - reach_x, x + reach_x),
            .groups = groups_between(y - reach_y, y + reach_y)};
}

/// Draws a long diagonal line. It is clipped first to the row, and then to each strip.
HWY_NOINLINE void draw_diagonal_line(const TileRow& row, const Mark& mark) {
    const auto distance = distance_from_line(mark);
    const auto fraction_at = [](float offset, float whole) { return std::clamp(offset / whole, 0.0F, 1.0F); };
    const float top = static_cast<float>(row.top) - mark.y;
    const float at_top = fraction_at(top - mark.half_width, mark.dy);
    const float at_bottom = fraction_at(top + shader::tile_side + mark.half_width, mark.dy);
    const Range strips = box_of_part(row, mark, at_top, at_bottom).strips;
    for (int strip = strips.first; strip < strips.end; ++strip) {
        const float left = static_cast<float>(strip * strip_width) - mark.x;
        const float at_left = fraction_at(left - mark.half_width, mark.dx);
        const float at_right = fraction_at(left + strip_width + mark.half_width, mark.dx);
        const Range groups = box_of_part(row, mark, at_left, at_right).groups;
        draw_box(row, mark, {.strips = {.first = strip, .end = strip + 1}, .groups = groups}, distance);
    }
}

struct Lines {
    static HWY_INLINE GroupBox box_of(const TileRow& row, const Mark& mark) { return box_of_part(row, mark, 0, 1); }

    static HWY_INLINE void draw(const TileRow& row, const Mark& mark, GroupBox box) {
        // If the bounding box is narrower or lower than this, drawing all of it costs less than finding the line in it.
        constexpr float thin_box = 14;
        if (std::min(std::abs(mark.dx), std::abs(mark.dy)) < thin_box)
            draw_box(row, mark, box, distance_from_line(mark));
        else
            draw_diagonal_line(row, mark);
    }
};

/// Draws marks of one shape, which is Circles or Lines, a batch at a time and in order of the size of their boxes.
template <class Shape>
HWY_INLINE void draw_by_size(const TileRow& row, std::span<const Mark> marks) {
    constexpr std::size_t batch_size = 256; // An index in a batch fits in a byte.
    // Larger boxes are sorted with those of this size.
    constexpr unsigned widest = 7;
    constexpr unsigned highest = 7;
    constexpr std::size_t sizes = std::size_t{widest + 1} * (highest + 1);
    // NOLINTBEGIN(*-member-init): only what has been written is read.
    std::array<GroupBox, batch_size> boxes;
    std::array<std::array<std::uint8_t, batch_size>, sizes> indices_by_size;
    // NOLINTEND(*-member-init)
    for (std::size_t first = 0; first < marks.size(); first += batch_size) {
        const auto batch = marks.subspan(first, std::min(batch_size, marks.size() - first));
        std::array<std::uint16_t, sizes> counts{};
        std::uint64_t sizes_used = 0;
        for (std::size_t index = 0; index < batch.size(); ++index) {
            const GroupBox box = Shape::box_of(row, batch[index]);
            const unsigned size = std::min(static_cast<unsigned>(box.width() - 1), widest) * (highest + 1) +
                                  std::min(static_cast<unsigned>(box.height() - 1), highest);
            boxes[index] = box;
            indices_by_size[size][counts[size]++] = static_cast<std::uint8_t>(index);
            sizes_used |= std::uint64_t{1} << size;
        }
        for (; sizes_used != 0; sizes_used &= sizes_used - 1) {
            const auto size = static_cast<std::size_t>(std::countr_zero(sizes_used));
            for (const std::uint8_t index : std::span(indices_by_size[size]).first(counts[size])) {
                const Mark mark = batch[index]; // With a copy, the compiler knows that no store to a cell changes it.
                Shape::draw(row, mark, boxes[index]);
            }
        }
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
    const TileRow local_row = row; // With a copy, the compiler knows that no store to a cell changes it.
    draw_by_size<Circles>(local_row, circles);
    draw_by_size<Lines>(local_row, lines);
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
