// The costs of work on the device, and the slices in which the CPU's twins cull a plan and upload its lists.
#pragma once

#include "stages/planning/plan.hpp"

#include <cstdint>
#include <vector>

namespace epi {

/// Upper estimates of the seconds that work takes on a weak integrated GPU. Such a GPU is assumed to do 50 billion
/// operations, or to blend half a billion pixels, in a second. The figures come from counting operations, and were not
/// measured. They only decide where work is split.
namespace cost {
constexpr double term = 2e-9;                                ///< Rotating one term in floats.
constexpr double precise_term = 16e-9;                       ///< Rotating one term in fixed point.
constexpr double band = 8e-9;                                ///< Interpolating one band.
constexpr double block = 8e-9;                               ///< The fixed cost of one block, in one stage.
constexpr double pixel = 2e-9;                               ///< Shading and blending one pixel.
constexpr double primitive = shader::primitive_cost * pixel; ///< The fixed cost of drawing one shape.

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
    std::size_t links = 0;       ///< No other list is longer.
    double drawing_seconds = 0;
};

/// The limits on one slice, and the facts about the view and the style that decide what drawing costs.
struct SliceLimits {
    /// A highlighted circle can add one more block. With that, the lists' size is a power of two.
    static constexpr std::size_t max_items = (std::size_t{1} << 20) - shader::block_size;

    double seconds = 0;            ///< The limit on the cost of drawing a slice.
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
