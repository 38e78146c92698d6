// A picture in memory.
#pragma once

#include <cstdint>
#include <vector>

namespace epicycles {

/// A picture. Each pixel is four bytes: red, green, blue, and alpha that is not premultiplied. Rows start at the top,
/// and have no padding.
struct Image {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> rgba;
};

} // namespace epicycles
