#include "series/series.hpp"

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

void put_constant_first(std::vector<Term>& terms) {
    const auto constant = std::ranges::find(terms, 0, &Term::frequency);
    if (constant == terms.end())
        terms.insert(terms.begin(), Term{});
    else
        std::rotate(terms.begin(), constant, constant + 1);
}

} // namespace epi
