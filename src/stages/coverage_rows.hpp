// The inner loop of the CPU twin of the stage `coverage`, with vector instructions.
#pragma once

#include <coverage.h>
#include <span>

namespace epi {

/// The number of pixels that are drawn at once. It is the same on every processor, so that the pictures are too.
constexpr std::uint32_t coverage_lanes = 8;

/// The number of words that hold one word of each pixel of a row. The spare ones let a vector start at any pixel.
constexpr std::size_t padded_row(std::size_t width) {
    return width + coverage_lanes;
}

/// Some rows of a viewport's sums.
struct CoverageRows {
    std::uint32_t* sums = nullptr; ///< The start of the viewport's first row.
    std::uint32_t width = 0;
    glm::uvec2 rows; ///< The first row, and the one after the last.
};

/// The pixels along one axis that a stripe can cover, as shader::pixels_near() gives them.
inline glm::uvec2 stripe_pixels(const shader::Stripe& stripe, int axis, float reach, std::uint32_t count) {
    const float first = stripe.from[axis];
    const float last = first + stripe.span * stripe.along[axis];
    return shader::pixels_near({std::min(first, last), std::max(first, last)}, reach, count);
}

/// Adds stripes of a width to the rows, or subtracts exactly the same. Returns the first column that may have changed,
/// and the one after the last.
glm::uvec2 add_stripes(const CoverageRows& rows, std::span<const shader::Stripe> stripes, float width, bool subtracts);

} // namespace epi
