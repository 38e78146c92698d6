#pragma once

#include "stages/planning/plan.hpp"

#include <cstdint>
#include <vector>

namespace epi {

/// Upper estimates of seconds on a weak integrated GPU: 50 billion operations, and half a billion blended pixels, in a
/// second. They come from counting operations, not from a measurement, and decide only where work is split.
namespace cost {
constexpr double term = 2e-9;
constexpr double precise_term = 16e-9;
constexpr double band = 8e-9;
constexpr double block = 8e-9;
constexpr double culling_over_summing = 4;
constexpr double primitive = 20e-9;
constexpr double pixel = 2e-9;

/// In pixels.
constexpr double of_line(double length, double width) {
    return primitive + pixel * (length + width + 2) * (width + 2);
}
} // namespace cost

/// Consecutive blocks that are culled and drawn together. A slice fits in one submission and in the lists, however
/// much of it turns out to be in view, so that nothing is ever left out.
struct Slice {
    std::uint32_t first_block = 0;
    std::uint32_t end_block = 0;
    std::size_t circles = 0; ///< at most, as are the others
    std::size_t links = 0;
    std::size_t heads = 0;
    double summing_seconds = 0;
    double drawing_seconds = 0;
};

struct SliceLimits {
    /// With a block more, for a highlighted circle, that is a power of two.
    static constexpr std::size_t most_items = (std::size_t{1} << 20) - shader::block_size;

    double seconds = 0;
    std::size_t items = most_items;
    double scale = 0;        ///< pixels in one extent
    double view = 0;         ///< its diagonal
    double circle_width = 0; ///< 0 for what is not drawn
    double link_width = 0;
    double largest_head = 0;

    bool operator==(const SliceLimits&) const = default;
};

/// At least one. Only a single block can exceed the limits.
std::vector<Slice> slice_plan(const ChainPlan& plan, const SliceLimits& limits);

} // namespace epi
