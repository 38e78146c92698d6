#include "formats/tables/term_list.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace epi {

void TermList::add(std::string_view curve, double frequency, Point coefficient, Colour colour) {
    constexpr double tolerance = 1e-6;
    if (!(std::abs(frequency - std::round(frequency)) < tolerance))
        throw Error("the frequency {} is not a whole number", frequency);
    if (std::abs(frequency) > INT32_MAX)
        throw Error("the frequency {} is beyond the limit of {}", frequency, grouped(INT32_MAX));
    ++count_;
    if (count_ > limits::terms) throw Error("more than the limit of {} terms", grouped(limits::terms));
    auto found = curve_indices_.find(curve);
    if (found == curve_indices_.end()) {
        const std::size_t index = curve_indices_.size();
        if (index == limits::curves) throw Error("more than the limit of {} curves", grouped(limits::curves));
        found = curve_indices_.emplace(curve, index).first;
        series_.curves.emplace_back();
    }
    const auto whole_frequency = static_cast<std::int32_t>(std::lround(frequency));
    series_.curves[found->second].terms.push_back(
        {.frequency = whole_frequency, .colour = colour, .coefficient = coefficient});
}

void TermList::add_in_space(std::string_view curve, double frequency,
                            const std::function<std::optional<double>(const char*)>& component) {
    for (const auto& [cosine_name, sine_name] : {std::pair{"ax", "bx"}, {"ay", "by"}, {"az", "bz"}}) {
        const auto a = component(cosine_name);
        const auto b = component(sine_name);
        if (!a || !b) throw Error("a term in space needs a number for '{}'", a ? sine_name : cosine_name);
        // Each axis is a chain of its own, because a cos(kt) + b sin(kt) is the real part of (a - ib) e^(ikt).
        const std::string axis_curve = fmt::format("{}\n{}", curve, cosine_name);
        add(axis_curve, frequency, {*a, -*b}, {});
        ++in_space_;
    }
}

Content TermList::finish() {
    if (in_space_ != 0 && in_space_ != count_) throw Error("some of its terms are in space, and some in the plane");
    for (Chain& chain : series_.curves) put_constant_first(chain.terms);
    if (in_space_ > 0) return SpaceSeries(std::move(series_));
    return std::move(series_);
}

} // namespace epi
