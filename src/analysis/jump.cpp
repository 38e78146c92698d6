#include "analysis/jump.hpp"

#include <algorithm>

namespace epi {

double time_in_jump(const Model& model, const Scene& scene, std::size_t terms) {
    constexpr double longest = 0.125; // periods
    // A series that passes through dots is about what happens between them, the jump included.
    const bool has_dots = model.plane() != nullptr && !model.plane()->source.dots.empty();
    if (!model.origin.jumps_back || scene.look.show_jumps || has_dots) return 0;
    // At a jump, a series of N terms takes 2 / N of its period from one overshoot to the other. Smoothing doubles that.
    const double half_jump = (scene.smoothing == Smoothing::none ? 1.0 : 2.0) / static_cast<double>(terms);
    return std::min(half_jump, longest);
}

std::vector<PenSpan> without_jump(std::vector<PenSpan> pen, double jump_time) {
    if (jump_time == 0) return pen;
    for (PenSpan& span : pen) {
        span.begin = std::max(span.begin, jump_time);
        span.end = std::min(span.end, 1 - jump_time);
    }
    std::erase_if(pen, [](const PenSpan& span) { return span.begin >= span.end; });
    return pen;
}

} // namespace epi
