// The inner loop of the CPU twin of the stage `yuv`, which uses vector instructions.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace epi {

/// Two rows of a picture that share one row of chroma, and where their results go.
struct YuvRowPair {
    std::array<const std::uint8_t*, 4> pixels{}; ///< The RGBA8 of the row above, the two rows, and the row below.
    std::size_t width = 0;                       ///< It is even.
    std::uint8_t* luma = nullptr;                ///< Both rows, one after the other.
    std::uint8_t* cb = nullptr;
    std::uint8_t* cr = nullptr;
    bool interleaved = false; ///< If true, Cb and Cr alternate, and `cr` is the byte after `cb`.
};

void convert_row_pair(const YuvRowPair& pair);

} // namespace epi
