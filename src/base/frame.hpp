// The frames of a recording, on their way from the renderer to a file.
#pragma once

#include "base/image.hpp"

#include <memory>

namespace epi {

/// How a frame's bytes are laid out. The names are ffmpeg's. Rows start at the top and have no padding.
///
/// The two YUV formats are BT.709 with a limited range. They have one Cb and one Cr for each square of four pixels, and
/// so they need even sides.
enum class PixelFormat {
    rgba,    ///< Four bytes for each pixel.
    yuv420p, ///< A plane of Y, a plane of Cb, and a plane of Cr.
    nv12,    ///< A plane of Y, and a plane in which Cb and Cr alternate.
};

inline std::size_t frame_bytes(Size size, PixelFormat format) {
    return format == PixelFormat::rgba ? 4 * size.area() : size.area() / 2 * 3;
}

struct Frame {
    Size size;
    PixelFormat format = PixelFormat::rgba;
    std::span<const std::uint8_t> bytes;
    /// The bytes stay valid and unchanged while a copy of this exists. If it is null, they are only borrowed. All
    /// copies must be destroyed on the thread that made the frame, which uses the memory again when the last one has
    /// gone.
    std::shared_ptr<const void> owner;

    static Frame borrowing(ImageView image) { return {.size = image.size, .bytes = image.bytes}; }
    /// The format must be RGBA.
    [[nodiscard]] ImageView image() const { return {.size = size, .bytes = bytes}; }
};

} // namespace epi
