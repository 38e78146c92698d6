#include "series/operations.hpp"
#include "series/ordering.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace epi {

void place(Chain& chain, Point factor, Point shift) {
    parallel_each(chain.terms.size(), light_grain,
                  [&](std::size_t i) { chain.terms[i].coefficient = times(chain.terms[i].coefficient, factor); });
    chain.terms.front().coefficient += shift;
}

void advance(Chain& chain, double time) {
    time -= std::floor(time);
    parallel_each(chain.terms.size(), light_grain, [&, turn = to_turn(time)](std::size_t i) {
        Term& term = chain.terms[i];
        term.coefficient = times(term.coefficient, rotor(term.frequency, turn));
    });
    std::vector<PenSpan> spans;
    for (const double lap : {0.0, 1.0})
        for (PenSpan span : chain.pen) {
            span.begin = std::max(0.0, span.begin + lap - time);
            span.end = std::min(1.0, span.end + lap - time);
            if (span.end > span.begin) spans.push_back(span);
        }
    chain.pen = std::move(spans);
}

ChainPair pair_up(const Chain& first, const Chain& second) {
    std::vector<Term> a = first.terms;
    std::vector<Term> b = second.terms;
    sort_terms(a, Order::frequency);
    sort_terms(b, Order::frequency);
    ChainPair pair{{{}, first.pen}, {{}, second.pen}};
    for (Chain* chain : {&pair.first, &pair.second}) chain->terms.reserve(std::max(a.size(), b.size()));
    const auto gather = [](const std::vector<Term>& terms, std::size_t& at, std::int32_t k) {
        Term sum{k, {}, {}};
        for (; at < terms.size() && terms[at].frequency == k; ++at)
            sum = {k, terms[at].colour, sum.coefficient + terms[at].coefficient};
        return sum;
    };
    for (std::size_t i = 0, j = 0; i < a.size() || j < b.size();) {
        const bool from_a =
            j == b.size() || (i < a.size() && frequency_rank(a[i].frequency) <= frequency_rank(b[j].frequency));
        const std::int32_t k = from_a ? a[i].frequency : b[j].frequency;
        pair.first.terms.push_back(gather(a, i, k));
        pair.second.terms.push_back(gather(b, j, k));
    }
    return pair;
}

Chain weighted_sum(const Chain& a, double weight_a, const Chain& b, double weight_b) {
    auto [sum, other] = pair_up(a, b);
    for (std::size_t i = 0; i < sum.terms.size(); ++i)
        sum.terms[i].coefficient = sum.terms[i].coefficient * weight_a + other.terms[i].coefficient * weight_b;
    return {std::move(sum.terms)};
}

Chain convolve(const Chain& a, const Chain& b) {
    auto [product, other] = pair_up(a, b);
    for (std::size_t i = 0; i < product.terms.size(); ++i) product.terms[i].coefficient *= other.terms[i].coefficient;
    return {std::move(product.terms)};
}

Chain smooth(const Chain& chain, std::size_t count, Smoothing smoothing) {
    const auto kept = chain.first(count);
    Chain result{{kept.begin(), kept.end()}, chain.pen};
    double highest = 0;
    for (const Term& term : kept) highest = std::max(highest, std::abs(static_cast<double>(term.frequency)));
    parallel_each(kept.size(), light_grain, [&](std::size_t i) {
        Term& term = result.terms[i];
        const double share = std::abs(static_cast<double>(term.frequency)) / (highest + 1);
        if (smoothing == Smoothing::fejer) term.coefficient *= 1 - share;
        if (smoothing == Smoothing::lanczos && share > 0) term.coefficient *= std::sin(pi * share) / (pi * share);
    });
    return result;
}

ChainPair split_axes(const Chain& chain, std::size_t count) {
    // The term c at -k has the x of conj(c) at k, and the y of -conj(c) at k.
    Chain forwards{{Term{}}};
    Chain backwards{{Term{}}};
    for (const Term& term : chain.first(count)) {
        if (term.frequency >= 0)
            forwards.terms.push_back(term);
        else
            backwards.terms.push_back({-term.frequency, term.colour, std::conj(term.coefficient)});
    }
    ChainPair axes{weighted_sum(forwards, 1, backwards, 1), weighted_sum(forwards, 1, backwards, -1)};
    sort_terms(axes.first.terms, Order::radius);
    sort_terms(axes.second.terms, Order::radius);
    return axes;
}

} // namespace epi
