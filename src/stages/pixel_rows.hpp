// The part of a picture on which the stages `motion_blur`, `straighten` and `yuv` work. A whole picture can be too
// large for one storage buffer.
#pragma once

#include "gpu/kernels.hpp"
#include "stages/planning/slices.hpp"

namespace epi::gpu {

/// Consecutive rows of a picture, as RGBA8 in a buffer.
struct PixelRows {
    BufferPtr pixels;
    Size picture;  ///< The size of the whole picture.
    int first = 0; ///< The first row that the stages finish.
    int end = 0;   ///< One past the last such row.
    /// The buffer holds this many more rows above and below, where the picture has them, for a filter to read.
    int margin = 0;

    [[nodiscard]] int first_held() const { return std::max(0, first - margin); }
    [[nodiscard]] int rows_held() const { return std::min(picture.height, end + margin) - first_held(); }
    [[nodiscard]] std::uint32_t pixels_held() const { return static_cast<std::uint32_t>(rows_held() * picture.width); }
    /// The cost of one stage, for Commands::spend().
    [[nodiscard]] double seconds() const { return cost::pixel * pixels_held(); }
};

} // namespace epi::gpu
