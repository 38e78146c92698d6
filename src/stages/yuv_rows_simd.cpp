// Does the arithmetic of shaders/finishing.h with one pixel, or one sample of chroma, in each lane. The columns that do
// not fill a vector go through that header's own functions.
#include "finishing.h"
#include "stages/yuv_rows.hpp"

#include <cstring>

// Highway compiles this file once for each instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stages/yuv_rows_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace epi::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Words = hn::ScalableTag<std::uint32_t>;
using Bytes = hn::Rebind<std::uint8_t, Words>;
using Vector = hn::Vec<Words>;
constexpr std::size_t pixel_bytes = 4;

HWY_INLINE Vector broadcast(std::uint32_t value) {
    return hn::Set(Words(), value);
}

HWY_INLINE Vector times(std::uint32_t weight, Vector value) {
    return hn::Mul(broadcast(weight), value);
}

HWY_INLINE Vector green_of(Vector pixels) {
    return hn::And(hn::ShiftRight<8>(pixels), broadcast(0xff));
}

/// Red and blue stay in one word, in 16 bits each. That is enough for the filter's sums.
HWY_INLINE Vector red_and_blue_of(Vector pixels) {
    return hn::And(pixels, broadcast(0xff00ff));
}

HWY_INLINE Vector low_half(Vector words) {
    return hn::And(words, broadcast(0xffff));
}

HWY_INLINE const std::uint32_t* words_at(const std::uint8_t* row, std::size_t column) {
    return reinterpret_cast<const std::uint32_t*>(row + pixel_bytes * column);
}

HWY_INLINE std::uint32_t pixel_at(const std::uint8_t* row, std::size_t column) {
    std::uint32_t pixel = 0;
    std::memcpy(&pixel, row + pixel_bytes * column, pixel_bytes);
    return pixel;
}

void convert_luma(const std::uint8_t* row, std::size_t width, std::uint8_t* luma) {
    const std::size_t lanes = hn::Lanes(Words());
    std::size_t column = 0;
    for (; column + lanes <= width; column += lanes) {
        const Vector pixels = hn::LoadU(Words(), words_at(row, column));
        const Vector red_and_blue = red_and_blue_of(pixels);
        Vector sum = hn::Add(broadcast(shader::y_offset), times(shader::luma_green, green_of(pixels)));
        sum = hn::Add(sum, times(shader::luma_red, low_half(red_and_blue)));
        sum = hn::Add(sum, times(shader::luma_blue, hn::ShiftRight<16>(red_and_blue)));
        hn::StoreU(hn::U8FromU32(hn::ShiftRight<shader::luma_shift>(sum)), Bytes(), luma + column);
    }
    for (; column < width; ++column) luma[column] = static_cast<std::uint8_t>(shader::y_of(pixel_at(row, column)));
}

/// Adds the two pixels that each sample has in one row to its sums.
HWY_INLINE void add_row(const std::uint8_t* row, std::size_t sample, Vector& red_and_blue, Vector& green) {
    Vector left = broadcast(0);
    Vector right = broadcast(0);
    hn::LoadInterleaved2(Words(), words_at(row, 2 * sample), left, right);
    red_and_blue = hn::Add(red_and_blue, hn::Add(red_and_blue_of(left), red_and_blue_of(right)));
    green = hn::Add(green, hn::Add(green_of(left), green_of(right)));
}

/// Adds the first colour, and subtracts the two others, which already have their weights.
HWY_INLINE hn::Vec<Bytes> chroma_of(Vector own, Vector second, Vector third) {
    const Vector sum = hn::Add(broadcast(shader::chroma_offset), times(shader::chroma_own, own));
    return hn::U8FromU32(hn::ShiftRight<shader::chroma_shift>(hn::Sub(sum, hn::Add(second, third))));
}

HWY_INLINE void convert_chroma_vector(const YuvRowPair& pair, std::size_t sample) {
    Vector red_and_blue = broadcast(0);
    Vector green = broadcast(0);
    add_row(pair.pixels[1], sample, red_and_blue, green);
    add_row(pair.pixels[2], sample, red_and_blue, green);
    red_and_blue = times(shader::chroma_row_weight(1), red_and_blue);
    green = times(shader::chroma_row_weight(1), green);
    add_row(pair.pixels[0], sample, red_and_blue, green);
    add_row(pair.pixels[3], sample, red_and_blue, green);

    const Vector red = low_half(red_and_blue);
    const Vector blue = hn::ShiftRight<16>(red_and_blue);
    const auto cb = chroma_of(blue, times(shader::cb_red, red), times(shader::cb_green, green));
    const auto cr = chroma_of(red, times(shader::cr_green, green), times(shader::cr_blue, blue));
    if (pair.interleaved) {
        hn::StoreInterleaved2(cb, cr, Bytes(), pair.cb + 2 * sample);
    } else {
        hn::StoreU(cb, Bytes(), pair.cb + sample);
        hn::StoreU(cr, Bytes(), pair.cr + sample);
    }
}

void convert_chroma_sample(const YuvRowPair& pair, std::size_t sample) {
    const auto filtered = [&](unsigned channel) {
        std::uint32_t sum = 0;
        for (std::uint32_t row = 0; row < pair.pixels.size(); ++row) {
            const std::uint8_t* left = pair.pixels.at(row) + 2 * pixel_bytes * sample + channel;
            sum += shader::chroma_row_weight(row) * (left[0] + left[pixel_bytes]);
        }
        return sum;
    };
    const std::uint32_t red = filtered(0);
    const std::uint32_t green = filtered(1);
    const std::uint32_t blue = filtered(2);
    const std::size_t at = pair.interleaved ? 2 * sample : sample;
    pair.cb[at] = static_cast<std::uint8_t>(shader::cb_of(red, green, blue));
    pair.cr[at] = static_cast<std::uint8_t>(shader::cr_of(red, green, blue));
}

void convert(const YuvRowPair& given) {
    // This is copied, so that the compiler knows that no store of a byte changes it.
    const YuvRowPair pair = given;
    convert_luma(pair.pixels[1], pair.width, pair.luma);
    convert_luma(pair.pixels[2], pair.width, pair.luma + pair.width);
    const std::size_t lanes = hn::Lanes(Words());
    std::size_t sample = 0;
    for (; sample + lanes <= pair.width / 2; sample += lanes) convert_chroma_vector(pair, sample);
    for (; sample < pair.width / 2; ++sample) convert_chroma_sample(given, sample);
}

} // namespace
} // namespace epi::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace epi {

HWY_EXPORT(convert);

void convert_row_pair(const YuvRowPair& pair) {
    HWY_DYNAMIC_DISPATCH(convert)(pair);
}

} // namespace epi
#endif
