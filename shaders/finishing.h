// What the stages that finish a recording's frames share with their CPU twins: motion_blur, straighten and yuv.
//
// A pixel is one RGBA8 word, with red in the lowest byte.
#ifndef EPICYCLES_FINISHING_H
#define EPICYCLES_FINISHING_H

#include "both_languages.h"

#ifdef __cplusplus
namespace epi::shader {
#endif

const uint binding_pixels = 0;
const uint binding_squares = 1;
const uint binding_planes = 2;

struct MotionBlurConstants {
    uint pixels;
    uint picture;  ///< This picture's index among those of its frame.
    uint pictures; ///< The number of pictures in a frame.
};

struct StraightenConstants {
    uint pixels;
    uint filler; ///< The colour of pixels that are wholly clear.
};

struct YuvConstants {
    uint width;
    uint rows;        ///< All rows in the buffer, with those that only the chroma's filter reads.
    uint first_row;   ///< The first row that is converted.
    uint luma_words;  ///< The size of the plane of Y.
    uint plane_words; ///< The size of the Cb alone, or of the Cr, rounded up.
    uint interleaved; ///< It is 1 if Cb and Cr alternate in one plane.
};

/// The byte whose square is the mean of some squares. `share` is 1 divided by their number.
inline uint root_of_mean(uint sum_of_squares, float share) {
    const float rounded_when_cut = sqrt(float(sum_of_squares) * share) + 0.5F;
    return uint(rounded_when_cut);
}

/// Converts a pixel from premultiplied to straight alpha.
inline uint straightened(uint pixel, uint filler) {
    const uint alpha = pixel >> 24U;
    if (alpha == 0U) return filler & 0xffffffU;
    uint result = alpha << 24U;
    for (uint shift = 0U; shift < 24U; shift += 8U)
        result |= min(255U, ((pixel >> shift & 255U) * 255U + alpha / 2U) / alpha) << shift;
    return result;
}

// The weights of ITU-R BT.709 in units of 2^-16, scaled to 219 levels of Y and 224 levels of Cb and Cr. Each chroma
// adds its own colour and subtracts the other two, so a grey has none.
const uint luma_red = 11966U;
const uint luma_green = 40254U;
const uint luma_blue = 4064U;
const uint chroma_own = 28785U;
const uint cb_red = 6596U;
const uint cb_green = 22189U;
const uint cr_green = 26145U;
const uint cr_blue = 2640U;
const uint luma_shift = 16U;
/// The chroma's filter has weights that add up to 16, which takes four more bits.
const uint chroma_shift = 20U;
// Black is 16 and grey is 128. Half a level is added, so that shifting rounds.
const uint y_offset = 33U << (luma_shift - 1U);
const uint chroma_offset = 257U << (chroma_shift - 1U);

inline uint y_of(uint pixel) {
    return (luma_red * (pixel & 255U) + luma_green * (pixel >> 8U & 255U) + luma_blue * (pixel >> 16U & 255U) +
            y_offset) >>
           luma_shift;
}

/// A chroma sample lies in the middle of its four pixels. It takes both of their columns alike, and four rows with
/// these weights, starting one row above. At the picture's edges the outermost row is repeated. ffmpeg's bilinear
/// scaler does the same.
inline uint chroma_row_weight(uint row) {
    return row == 1U || row == 2U ? 3U : 1U;
}

/// The arguments are the weighted sums of a sample's eight pixels.
inline uint cb_of(uint red, uint green, uint blue) {
    return (chroma_offset + chroma_own * blue - cb_red * red - cb_green * green) >> chroma_shift;
}

inline uint cr_of(uint red, uint green, uint blue) {
    return (chroma_offset + chroma_own * red - cr_green * green - cr_blue * blue) >> chroma_shift;
}

#ifdef __cplusplus
static_assert(sizeof(MotionBlurConstants) == 12 && sizeof(StraightenConstants) == 8 && sizeof(YuvConstants) == 24);
static_assert(cb_red + cb_green == chroma_own && cr_green + cr_blue == chroma_own);
} // namespace epi::shader
#endif

#endif
