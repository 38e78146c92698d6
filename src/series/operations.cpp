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
    const Turn turn = to_turn(time);
    parallel_each(chain.terms.size(), light_grain, [&, turn](std::size_t i) {
        Term& term = chain.terms[i];
        term.coefficient = times(term.coefficient, rotor(term.frequency, turn));
    });
    // The new period covers the end of one old period and the start of the next.
    std::vector<PenSpan> spans;
    for (const double period : {0.0, 1.0})
        for (PenSpan span : chain.pen) {
            span.begin = std::max(0.0, span.begin + period - time);
            span.end = std::min(1.0, span.end + period - time);
            if (span.end > span.begin) spans.push_back(span);
        }
    chain.pen = std::move(spans);
}

ChainPair pair_up(const Chain& first, const Chain& second) {
    std::vector<Term> a = first.terms;
    std::vector<Term> b = second.terms;
    sort_terms(a, Order::frequency);
    sort_terms(b, Order::frequency);
    ChainPair pair{.first = {.pen = first.pen}, .second = {.pen = second.pen}};
    for (Chain* chain : {&pair.first, &pair.second}) chain->terms.reserve(std::max(a.size(), b.size()));
    // This adds up the terms of frequency k that start at `next`, and moves `next` past them.
    const auto take_frequency = [](const std::vector<Term>& terms, std::size_t& next, std::int32_t k) {
        Term sum{.frequency = k};
        while (next < terms.size() && terms[next].frequency == k) {
            sum.colour = terms[next].colour;
            sum.coefficient += terms[next].coefficient;
            ++next;
        }
        return sum;
    };
    std::size_t i = 0;
    std::size_t j = 0;
    while (i < a.size() || j < b.size()) {
        const bool a_is_next =
            j == b.size() || (i < a.size() && frequency_rank(a[i].frequency) <= frequency_rank(b[j].frequency));
        const std::int32_t k = a_is_next ? a[i].frequency : b[j].frequency;
        pair.first.terms.push_back(take_frequency(a, i, k));
        pair.second.terms.push_back(take_frequency(b, j, k));
    }
    return pair;
}

Chain weighted_sum(const Chain& a, double weight_a, const Chain& b, double weight_b) {
    auto [sum, other] = pair_up(a, b);
    for (std::size_t i = 0; i < sum.terms.size(); ++i)
        sum.terms[i].coefficient = sum.terms[i].coefficient * weight_a + other.terms[i].coefficient * weight_b;
    return {.terms = std::move(sum.terms)};
}

Chain convolve(const Chain& a, const Chain& b) {
    auto [product, other] = pair_up(a, b);
    for (std::size_t i = 0; i < product.terms.size(); ++i) product.terms[i].coefficient *= other.terms[i].coefficient;
    return {.terms = std::move(product.terms)};
}

Chain smooth(const Chain& chain, std::size_t count, Smoothing smoothing) {
    const auto terms = chain.first(count);
    Chain result{.terms = {terms.begin(), terms.end()}, .pen = chain.pen};
    double highest = 0;
    for (const Term& term : terms) highest = std::max(highest, std::abs(static_cast<double>(term.frequency)));
    parallel_each(terms.size(), light_grain, [&](std::size_t i) {
        Term& term = result.terms[i];
        const double x = std::abs(static_cast<double>(term.frequency)) / (highest + 1);
        if (smoothing == Smoothing::fejer) term.coefficient *= 1 - x;
        if (smoothing == Smoothing::lanczos && x > 0) term.coefficient *= std::sin(pi * x) / (pi * x);
    });
    return result;
}

ChainPair split_axes(const Chain& chain, std::size_t count) {
    // A term c at frequency -k has the same x as conj(c) at frequency k, and the same y as -conj(c) at frequency k.
    // Both lists start with a zero term, because a chain must start with its constant term.
    Chain positive{.terms = {Term{}}};
    Chain negative{.terms = {Term{}}};
    for (const Term& term : chain.first(count)) {
        if (term.frequency >= 0)
            positive.terms.push_back(term);
        else
            negative.terms.push_back(
                {.frequency = -term.frequency, .colour = term.colour, .coefficient = std::conj(term.coefficient)});
    }
    ChainPair axes{.first = weighted_sum(positive, 1, negative, 1), .second = weighted_sum(positive, 1, negative, -1)};
    sort_terms(axes.first.terms, Order::radius);
    sort_terms(axes.second.terms, Order::radius);
    return axes;
}

} // namespace epi
