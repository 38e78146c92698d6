// The stage that averages the pictures of one frame. It averages the squares of their bytes, which are nearly
// proportional to light.
#pragma once

#include "base/image.hpp"
#include "stages/pixel_rows.hpp"

#include <vector>

namespace epi {

namespace cpu {
/// Adds a picture to `squares`. It is the one with the index `picture`, of the `pictures` in its frame. The last one
/// also writes the frame to `mean`, which has as many bytes as a picture.
void motion_blur(ImageView image, std::size_t picture, std::size_t pictures, std::vector<std::uint32_t>& squares,
                 std::span<std::uint8_t> mean);
} // namespace cpu

namespace gpu {
/// The bytes that the sums of one pixel take.
constexpr std::size_t squares_bytes_per_pixel = 4 * sizeof(std::uint32_t);

/// Records shaders/motion_blur.comp. A frame's last picture is replaced by the frame.
void motion_blur(Commands& commands, Kernels& kernels, const PixelRows& rows, std::size_t picture, std::size_t pictures,
                 const BufferPtr& squares);
} // namespace gpu

} // namespace epi
