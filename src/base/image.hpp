// Images in the host's memory.
#pragma once

#include "base/geometry.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace epi {

/// Pixels that something else owns. Each has four bytes, in the order RGBA. Rows start at the top and have no padding.
struct ImageView {
    Size size;
    std::span<const std::uint8_t> bytes;
};

/// An image that owns its pixels. They have the same layout as in ImageView.
struct Image {
    Size size;
    std::vector<std::uint8_t> bytes;

    [[nodiscard]] ImageView view() const { return {.size = size, .bytes = bytes}; }
};

} // namespace epi
