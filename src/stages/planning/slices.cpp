// Each block is priced as if all of it were in view, and as if each of its terms had the block's mean radius. Blocks
// are then added to a slice greedily, until the next one would break a limit.
#include "stages/planning/slices.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Returns the slice that holds only the block at `index`.
Slice slice_of_block(const shader::Block& block, std::uint32_t index, const SliceLimits& limits) {
    const std::uint32_t count = count_of(block);
    const bool precise = has_flag(block, shader::block_is_precise);
    const bool has_circles = precise || has_flag(block, shader::block_has_circles);
    Slice slice{.first_block = index, .end_block = index + 1, .links = count + 1};

    // The view limits how much of a large circle or a long link is drawn.
    const double mean_radius = block.reach * limits.scale / std::max(count, 1U);
    if (limits.circle_width > 0 && has_circles) {
        const double circumference = tau * std::min(mean_radius, limits.view_diagonal / 2);
        slice.drawing_seconds += count * cost::of_line(circumference, limits.circle_width);
    }
    if (limits.link_width > 0) {
        const double link_length = std::min(mean_radius, limits.view_diagonal);
        slice.drawing_seconds += count * cost::of_line(link_length, limits.link_width);
    }
    // The window may go on using a plan while it zooms in beyond the plan's scale, so the links may have any length.
    constexpr float any_length = 1e9;
    if (limits.largest_head > 0 && shader::may_have_heads(block, any_length))
        slice.drawing_seconds += count * cost::of_line(limits.largest_head, limits.largest_head);
    return slice;
}

/// `second` starts where `first` ends.
Slice join_slices(const Slice& first, const Slice& second) {
    return {.first_block = first.first_block,
            .end_block = second.end_block,
            .links = first.links + second.links,
            .drawing_seconds = first.drawing_seconds + second.drawing_seconds};
}

bool within_limits(const Slice& slice, const SliceLimits& limits) {
    return slice.links <= limits.items && slice.drawing_seconds <= limits.seconds;
}

} // namespace

std::vector<Slice> slice_plan(const ChainPlan& plan, const SliceLimits& limits) {
    std::vector<Slice> slices{slice_of_block(plan.blocks.front(), 0, limits)};
    for (std::uint32_t index = 1; index < plan.blocks.size(); ++index) {
        const Slice single = slice_of_block(plan.blocks[index], index, limits);
        const Slice longer = join_slices(slices.back(), single);
        if (within_limits(longer, limits))
            slices.back() = longer;
        else
            slices.push_back(single);
    }
    return slices;
}

} // namespace epi
