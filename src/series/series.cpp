#include "series/series.hpp"

#include "system/memory.hpp"

namespace epi {

std::size_t Series::total_terms(std::size_t each) const {
    std::size_t total = 0;
    for (const Chain& chain : curves) total += std::min(each, chain.terms.size());
    return total;
}

std::size_t Series::longest() const {
    std::size_t most = 0;
    for (const Chain& chain : curves) most = std::max(most, chain.terms.size());
    return most;
}

std::vector<Term> terms_of(std::span<const Point> bins, Frequencies frequencies) {
    const auto count = static_cast<std::int32_t>(bins.size());
    std::vector<Term> terms = large_vector<Term>(bins.size());
    parallel_each(bins.size(), light_grain, [&](std::size_t index) {
        const auto rank = static_cast<std::int32_t>(index);
        const std::int32_t alternating = rank % 2 != 0 ? (rank + 1) / 2 : -rank / 2;
        const std::int32_t k = frequencies == Frequencies::positive ? rank : alternating;
        terms[index] = {k, {}, bins[static_cast<std::size_t>(k < 0 ? k + count : k)]};
    });
    return terms;
}

void put_constant_first(std::vector<Term>& terms) {
    const auto constant = std::ranges::find(terms, 0, &Term::frequency);
    if (constant == terms.end())
        terms.insert(terms.begin(), Term{});
    else
        std::rotate(terms.begin(), constant, constant + 1);
}

} // namespace epi
