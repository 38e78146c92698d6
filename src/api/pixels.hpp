// Hands a drawn picture to the caller.
#pragma once

#include "base/image.hpp"
#include "epicycles/image.hpp"
#include "epicycles/settings.hpp"

namespace epicycles {

Image public_image(epi::ImageView drawn);

/// The caller's memory for one frame.
class PixelBuffer {
public:
    /// Throws UsageError if a frame of this size does not fit.
    PixelBuffer(Size size, std::uint8_t* pixels, std::size_t byte_count, std::size_t row_stride);

    void fill(epi::ImageView drawn) const;

private:
    epi::Size size_;
    std::uint8_t* pixels_;
    std::size_t row_bytes_;
    std::size_t row_stride_;
};

} // namespace epicycles
