// The stage that converts a frame from RGBA to an encoder's YUV. shaders/finishing.h has the arithmetic. It is all in
// integers, so the shader and its twin give the same bytes. Alpha is ignored.
//
// This header does not include Vulkan's, because the video sink uses the CPU twin.
#pragma once

#include "base/frame.hpp"

namespace epi {

struct Buffer;
class Commands;
class Kernels;

namespace cpu {
/// The image must have even sides, and `result` must have the frame_bytes() of the format, which is not RGBA.
void yuv(ImageView image, PixelFormat format, std::span<std::uint8_t> result);
} // namespace cpu

namespace gpu {
struct PixelRows;

/// The margin that the rows need, for the filter of the chroma.
constexpr int yuv_margin = 1;
/// The size of the buffer `planes` for so many pixels.
std::size_t yuv_planes_bytes(std::size_t pixels);

/// Records shaders/yuv.comp, which writes to `planes`, and the copies from there to the rows' places in the whole
/// `frame`. The rows must begin and end at even numbers. No barrier follows the copies.
void yuv(Commands& commands, Kernels& kernels, const PixelRows& rows, PixelFormat format,
         const std::shared_ptr<Buffer>& planes, const std::shared_ptr<Buffer>& frame);
} // namespace gpu

} // namespace epi
