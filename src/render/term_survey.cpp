#include "render/term_survey.hpp"
#include "picture/picture.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace epi {

TermSurvey::TermSurvey(const Series& series) {
    Box starts;
    for (const Chain& chain : series.curves) starts.add(chain.terms.front().coefficient);
    origin_ = starts.centre();
    for (const Chain& chain : series.curves) {
        double reach = length(chain.terms.front().coefficient - origin_);
        for (const Term& term : std::span(chain.terms).subspan(1)) reach += length(term.coefficient);
        extent_ = std::max(extent_, reach);
    }
    // A power of two makes the change of units exact.
    extent_ = extent_ > 0 ? std::ldexp(2.0, std::ilogb(extent_)) : 1;

    for (std::size_t first_term = 0; const Chain& chain : series.curves) {
        Curve& curve = curves_.emplace_back(Curve{first_term, chain.terms.size() - 1, {}});
        first_term += curve.turning;
        for (std::size_t start = 1; start < chain.terms.size(); start += granule_size) {
            double reach = 0;
            double largest = 0;
            double energy = 0;
            for (const Term& term : chain.first(start + granule_size).subspan(start)) {
                const double radius = length(term.coefficient) / extent_;
                reach += radius;
                largest = std::max(largest, radius);
                energy += radius * radius;
            }
            curve.granules.push_back(
                {static_cast<float>(reach), static_cast<float>(largest), static_cast<float>(std::sqrt(energy))});
        }
    }
}

glm::uvec4 TermSurvey::to_fixed(Point z) const {
    const auto words = [this](double value) {
        return to_words(static_cast<std::uint64_t>(std::llround(std::ldexp(value / extent_, shader::fixed_bits))));
    };
    return {words(z.real() - origin_.real()), words(z.imag() - origin_.imag())};
}

Point TermSurvey::from_fixed(const glm::uvec4& words) const {
    const auto value = [](std::uint32_t low, std::uint32_t high) {
        return std::ldexp(static_cast<double>(static_cast<std::int64_t>(from_words(low, high))), -shader::fixed_bits);
    };
    return origin_ + Point(value(words.x, words.y), value(words.z, words.w)) * extent_;
}

} // namespace epi
