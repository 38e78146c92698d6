#include "stages/planning/slices.hpp"

#include <algorithm>

namespace epi {
namespace {

Slice slice_of(const shader::Block& block, const SliceLimits& limits) {
    const std::uint32_t count = count_of(block);
    const bool precise = has_flag(block, shader::block_is_precise);
    const bool circles = precise || has_flag(block, shader::block_has_circles);
    Slice slice{.circles = circles ? count : 0, .links = count + 1};
    slice.summing_seconds = cost::block + count * (precise ? cost::precise_term : cost::term);
    const double radius = block.reach * limits.scale / std::max(count, 1U);
    if (limits.circle_width > 0)
        slice.drawing_seconds += static_cast<double>(slice.circles) *
                                 cost::of_line(tau * std::min(radius, limits.view / 2), limits.circle_width);
    if (limits.link_width > 0)
        slice.drawing_seconds += count * cost::of_line(std::min(radius, limits.view), limits.link_width);
    constexpr float any_reach = 1e9; // since the window may go on using a plan while it zooms past its scale
    if (limits.largest_head > 0 && shader::may_have_heads(block, any_reach)) {
        slice.heads = count;
        slice.drawing_seconds += count * cost::of_line(limits.largest_head, limits.largest_head);
    }
    return slice;
}

Slice joined(const Slice& a, const Slice& b) {
    return {a.first_block,
            a.end_block + 1,
            a.circles + b.circles,
            a.links + b.links,
            a.heads + b.heads,
            a.summing_seconds + b.summing_seconds,
            a.drawing_seconds + b.drawing_seconds};
}

} // namespace

std::vector<Slice> slice_plan(const ChainPlan& plan, const SliceLimits& limits) {
    std::vector<Slice> slices(1);
    for (const shader::Block& block : plan.blocks) {
        const Slice own = slice_of(block, limits);
        const Slice last = slices.back();
        const Slice longer = joined(last, own);
        const bool fits = longer.links <= limits.items && longer.drawing_seconds <= limits.seconds &&
                          cost::culling_over_summing * longer.summing_seconds <= limits.seconds;
        if (fits || last.end_block == 0)
            slices.back() = longer;
        else
            slices.push_back(joined({last.end_block, last.end_block}, own));
    }
    return slices;
}

} // namespace epi
