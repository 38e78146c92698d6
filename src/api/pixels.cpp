#include "api/pixels.hpp"

#include "base/invariant.hpp"
#include "epicycles/errors.hpp"

#include <fmt/format.h>

#include <cstring>

namespace epicycles {

Image public_image(epi::ImageView drawn) {
    return {.width = drawn.size.width,
            .height = drawn.size.height,
            .rgba = {drawn.bytes.data(), drawn.bytes.data() + drawn.bytes.size()}};
}

PixelBuffer::PixelBuffer(Size size, std::uint8_t* pixels, std::size_t byte_count, std::size_t row_stride)
    : size_{size.width, size.height}, pixels_(pixels), row_bytes_(std::size_t{4} * size.width),
      row_stride_(row_stride) {
    if (pixels == nullptr) throw UsageError("the buffer for the frame is null");
    if (row_stride < row_bytes_)
        throw UsageError(fmt::format("a row takes {} bytes, but the stride is only {}", row_bytes_, row_stride));
    // The last row needs no padding. Dividing cannot overflow, as multiplying by the stride could.
    const std::size_t rows_that_fit = byte_count < row_bytes_ ? 0 : 1 + (byte_count - row_bytes_) / row_stride;
    if (rows_that_fit < static_cast<std::size_t>(size.height))
        throw UsageError(fmt::format("the frame has {} rows, but the buffer holds {}", size.height, rows_that_fit));
}

void PixelBuffer::fill(epi::ImageView drawn) const {
    epi::assert_that(drawn.size == size_, "a frame has the size that was checked");
    // GCC 12 would make std::ranges::copy go byte by byte. One large copy is quicker still, since it passes the cache.
    if (row_stride_ == row_bytes_) {
        std::memcpy(pixels_, drawn.bytes.data(), drawn.bytes.size());
        return;
    }
    for (int y = 0; y < size_.height; ++y)
        std::memcpy(pixels_ + y * row_stride_, &drawn.bytes[y * row_bytes_], row_bytes_);
}

} // namespace epicycles
