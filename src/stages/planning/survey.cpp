// A survey reads the terms twice, on all cores. The first pass adds up each curve's radii. By the triangle inequality
// no joint can be further away than that sum, which gives the extent. The second pass summarises each group in extents.
#include "stages/planning/survey.hpp"
#include "draw/display_list.hpp"
#include "system/memory.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace epi {
namespace {

/// Gives upper bounds on the radii of a series' terms, which hold throughout a morph.
struct RadiusBounds {
    const Series& series;
    const Series* target;

    /// Returns the distance of a coefficient from `from`. A blend of two is never further away than both of them.
    [[nodiscard]] double of_term(std::size_t curve, std::size_t term, Point from = {}) const {
        const double radius = length(series.curves[curve].terms[term].coefficient - from);
        if (target == nullptr) return radius;
        return std::max(radius, length(target->curves[curve].terms[term].coefficient - from));
    }

    /// Returns the radius of a circle around `origin` that holds every joint of the curve at all times.
    [[nodiscard]] double of_curve(std::size_t curve, Point origin, const Cancellation& cancellation) const {
        const auto sum_radii = [&](std::size_t begin, std::size_t end) {
            cancellation.check();
            double sum = 0;
            for (std::size_t term = std::max<std::size_t>(begin, 1); term < end; ++term) sum += of_term(curve, term);
            return sum;
        };
        const std::vector<double> sums = parallel_runs(series.curves[curve].terms.size(), light_grain, sum_radii);
        return std::accumulate(sums.begin(), sums.end(), of_term(curve, 0, origin));
    }
};

/// Returns the next power of two above `bounding_radius`. Dividing by a power of two is exact.
double extent_for(double bounding_radius) {
    constexpr double negligible = 1e-300;
    return bounding_radius > negligible ? std::ldexp(2.0, std::ilogb(bounding_radius)) : 1;
}

} // namespace

static_assert(TermSurvey::group_size * TermSurvey::groups_in_block == shader::block_size);

TermSurvey::TermSurvey(const Series& series, const Series* target, const Cancellation& cancellation)
    : curves_(series.curves.size()) {
    Box constant_terms;
    for (const Chain& chain : series.curves) constant_terms.add(chain.terms.front().coefficient);
    origin_ = constant_terms.centre();

    const RadiusBounds radii{.series = series, .target = target};
    const std::vector<double> bounding_radii =
        parallel_runs(curves_.size(), 1, [&](std::size_t curve, std::size_t /*end*/) {
            return radii.of_curve(curve, origin_, cancellation);
        });
    extent_ = extent_for(std::ranges::max(bounding_radii));

    std::size_t first_term = 0;
    for (std::size_t curve = 0; curve < curves_.size(); ++curve) {
        curves_[curve].first_term = first_term;
        curves_[curve].rotating_terms = series.curves[curve].terms.size() - 1;
        first_term += curves_[curve].rotating_terms;
    }

    const double to_extents = 1 / extent_;
    parallel_each(curves_.size(), 1, [&](std::size_t curve) {
        std::vector<Group>& groups = curves_[curve].groups;
        const std::vector<Term>& terms = series.curves[curve].terms;
        groups = large_vector<Group>((curves_[curve].rotating_terms + group_size - 1) / group_size);
        parallel_each(groups.size(), light_grain / group_size, [&, to_extents](std::size_t group) {
            const std::size_t first = 1 + group * group_size;
            const std::size_t end = std::min(terms.size(), first + group_size);
            double sum = 0;
            double largest = 0;
            double sum_of_squares = 0;
            for (std::size_t term = first; term < end; ++term) {
                const double radius = radii.of_term(curve, term) * to_extents;
                sum += radius;
                largest = std::max(largest, radius);
                sum_of_squares += radius * radius;
                if (terms[term].colour.visible()) coloured_.store(true, std::memory_order_relaxed);
            }
            groups[group] = {.radius_sum = static_cast<float>(sum),
                             .max_radius = static_cast<float>(largest),
                             .root_sum_of_squares = static_cast<float>(std::sqrt(sum_of_squares))};
        });
    });
}

glm::uvec4 TermSurvey::to_fixed(Point z) const {
    const auto words = [this](double value) {
        const std::int64_t fixed = std::llround(std::ldexp(value / extent_, shader::fixed_bits));
        return to_words(static_cast<std::uint64_t>(fixed));
    };
    return {words(z.real()), words(z.imag())};
}

Point TermSurvey::from_fixed(const glm::uvec4& words) const {
    const auto value = [](std::uint32_t low, std::uint32_t high) {
        const auto fixed = static_cast<std::int64_t>(from_words(low, high));
        return std::ldexp(static_cast<double>(fixed), -shader::fixed_bits);
    };
    return Point(value(words.x, words.y), value(words.z, words.w)) * extent_;
}

} // namespace epi
