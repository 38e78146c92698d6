#include "formats/tables/term_list.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace epi {

void TermList::add(std::string_view curve, double frequency, Point coefficient, Colour colour) {
    if (!(std::abs(frequency - std::round(frequency)) < 1e-6))
        throw Error("the frequency {} is not a whole number", frequency);
    if (std::abs(frequency) > INT32_MAX)
        throw Error("the frequency {} is beyond the limit of {}", frequency, grouped(INT32_MAX));
    if (++count_ > limits::terms) throw Error("more than the limit of {} terms", grouped(limits::terms));
    auto found = curves_.find(curve);
    if (found == curves_.end()) {
        if (curves_.size() == limits::curves) throw Error("more than the limit of {} curves", grouped(limits::curves));
        found = curves_.emplace(curve, curves_.size()).first;
        series_.curves.emplace_back();
    }
    series_.curves[found->second].terms.push_back(
        {static_cast<std::int32_t>(std::lround(frequency)), colour, coefficient});
}

void TermList::add_in_space(std::string_view curve, double frequency,
                            const std::function<std::optional<double>(const char*)>& part) {
    for (const auto& [cosine, sine] : {std::pair{"ax", "bx"}, {"ay", "by"}, {"az", "bz"}}) {
        const auto a = part(cosine);
        const auto b = part(sine);
        if (!a || !b) throw Error("a term in space needs a number for '{}'", a ? sine : cosine);
        add(fmt::format("{}\n{}", curve, cosine), frequency, {*a, -*b}, {});
        ++in_space_;
    }
}

Content TermList::finish() {
    if (in_space_ != 0 && in_space_ != count_) throw Error("some of its terms are in space, and some in the plane");
    for (Chain& chain : series_.curves) put_constant_first(chain.terms);
    return {.series = std::move(series_), .has_axes = in_space_ > 0};
}

} // namespace epi
