// Cuts a plan into slices, each small enough for one submission and for the lists that culling writes.
#pragma once

#include "stages/planning/plan.hpp"

#include <cstdint>
#include <vector>

namespace epi {

/// Upper estimates of the seconds that work takes on a weak integrated GPU. Such a GPU is assumed to do 50 billion
/// operations, or to blend half a billion pixels, in a second. The figures come from counting operations, and were not
/// measured. They only decide where work is split.
namespace cost {
constexpr double term = 2e-9;              ///< Rotating one term in floats.
constexpr double precise_term = 16e-9;     ///< Rotating one term in fixed point.
constexpr double band = 8e-9;              ///< Interpolating one band.
constexpr double block = 8e-9;             ///< The fixed cost of one block, in one stage.
constexpr double culling_over_summing = 4; ///< The cost of culling a block, divided by that of summing it.
constexpr double primitive = 20e-9;        ///< The fixed cost of drawing one shape.
constexpr double pixel = 2e-9;             ///< Shading and blending one pixel.

/// Returns the cost of drawing a line whose length and width are given in pixels.
constexpr double of_line(double length, double width) {
    // Antialiasing adds a pixel on each side.
    constexpr double margin = 2;
    return primitive + pixel * (length + width + margin) * (width + margin);
}
} // namespace cost

/// Consecutive blocks that are culled and drawn together. Its counts and times are upper bounds, which hold even if all
/// of it is in view. So the lists never overflow, and nothing is left out of the picture.
struct Slice {
    std::uint32_t first_block = 0;
    std::uint32_t end_block = 0; ///< One past the last block.
    std::size_t circles = 0;
    std::size_t links = 0;
    std::size_t heads = 0;
    double summing_seconds = 0;
    double drawing_seconds = 0;
};

/// The limits on one slice, and the facts about the view and the style that decide what drawing costs.
struct SliceLimits {
    /// The lists need room for one more block, for a highlighted circle. With that, their size is a power of two.
    static constexpr std::size_t max_items = (std::size_t{1} << 20) - shader::block_size;

    double seconds = 0;            ///< The limit on the cost of culling a slice, and also on that of drawing it.
    std::size_t items = max_items; ///< The limit on the length of each list.
    double scale = 0;              ///< The number of pixels in one extent.
    double view_diagonal = 0;      ///< The length of the viewport's diagonal, in pixels.
    // These three are in pixels. Each is 0 if that part of the chain is not drawn, and so costs nothing.
    double circle_width = 0;
    double link_width = 0;
    double largest_head = 0;

    bool operator==(const SliceLimits&) const = default;
};

/// Returns at least one slice. The slices cover all blocks in order. Only a slice of one block can exceed the limits.
std::vector<Slice> slice_plan(const ChainPlan& plan, const SliceLimits& limits);

} // namespace epi
