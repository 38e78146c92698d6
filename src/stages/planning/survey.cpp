#include "stages/planning/survey.hpp"
#include "draw/display_list.hpp"
#include "system/memory.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace epi {

TermSurvey::TermSurvey(const Series& series, const Series* target, const Cancellation& cancellation)
    : curves_(series.curves.size()) {
    Box starts;
    for (const Chain& chain : series.curves) starts.add(chain.terms.front().coefficient);
    origin_ = starts.centre();
    // No blend of two terms is larger than both.
    const auto radius_of = [&](std::size_t curve, std::size_t term, Point from = {}) {
        const double own = length(series.curves[curve].terms[term].coefficient - from);
        return target != nullptr ? std::max(own, length(target->curves[curve].terms[term].coefficient - from)) : own;
    };
    const auto reach_of = [&](std::size_t curve, std::size_t /*end*/) {
        const auto runs =
            parallel_runs(series.curves[curve].terms.size(), light_grain, [&](std::size_t begin, std::size_t end) {
                cancellation.check();
                double reach = 0;
                for (std::size_t term = std::max<std::size_t>(begin, 1); term < end; ++term)
                    reach += radius_of(curve, term);
                return reach;
            });
        return std::accumulate(runs.begin(), runs.end(), radius_of(curve, 0, origin_));
    };
    const double reach = std::ranges::max(parallel_runs(curves_.size(), 1, reach_of));
    // A power of two makes the change of units exact.
    extent_ = reach > 1e-300 ? std::ldexp(2.0, std::ilogb(reach)) : 1;

    for (std::size_t curve = 0, first_term = 0; curve < curves_.size(); first_term += curves_[curve++].turning)
        curves_[curve] = {first_term, series.curves[curve].terms.size() - 1, {}};
    parallel_each(curves_.size(), 1, [&](std::size_t curve) {
        std::vector<Group>& groups = curves_[curve].groups;
        const std::vector<Term>& terms = series.curves[curve].terms;
        groups = large_vector<Group>((curves_[curve].turning + group_size - 1) / group_size);
        parallel_each(groups.size(), light_grain / group_size, [&, unit = 1 / extent_](std::size_t group) {
            double sum = 0;
            double largest = 0;
            double energy = 0;
            for (std::size_t term = 1 + group * group_size; term < std::min(terms.size(), 1 + (group + 1) * group_size);
                 ++term) {
                const double radius = radius_of(curve, term) * unit;
                sum += radius;
                largest = std::max(largest, radius);
                energy += radius * radius;
                if (terms[term].colour.visible()) coloured_.store(true, std::memory_order_relaxed);
            }
            groups[group] = {static_cast<float>(sum), static_cast<float>(largest),
                             static_cast<float>(std::sqrt(energy))};
        });
    });
}

glm::uvec4 TermSurvey::to_fixed(Point z) const {
    const auto words = [this](double value) {
        return to_words(static_cast<std::uint64_t>(std::llround(std::ldexp(value / extent_, shader::fixed_bits))));
    };
    return {words(z.real()), words(z.imag())};
}

Point TermSurvey::from_fixed(const glm::uvec4& words) const {
    const auto value = [](std::uint32_t low, std::uint32_t high) {
        return std::ldexp(static_cast<double>(static_cast<std::int64_t>(from_words(low, high))), -shader::fixed_bits);
    };
    return Point(value(words.x, words.y), value(words.z, words.w)) * extent_;
}

} // namespace epi
