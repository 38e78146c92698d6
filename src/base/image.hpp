#pragma once

#include "base/geometry.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace epi {

/// RGBA8 rows from the top, without gaps.
struct ImageView {
    Size size;
    std::span<const std::uint8_t> bytes;
};

struct Image {
    Size size;
    std::vector<std::uint8_t> bytes;

    [[nodiscard]] ImageView view() const { return {size, bytes}; }
};

} // namespace epi
