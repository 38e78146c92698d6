// A morph blends the coefficients of two series, which blends the two curves point by point. That looks best if points
// which are near each other have the same time. The shift in time that does this best is at the maximum of the curves'
// cross-correlation. The cross-correlation is itself a series, with the coefficients conj(a_k) b_k, so one FFT
// evaluates it for all shifts.
#include "series/morph.hpp"

#include "series/native_fft.hpp"
#include "series/ordering.hpp"
#include "series/synthesis.hpp"
#include "system/memory.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

namespace epi {
namespace {

Chain reversed(Chain chain) {
    for (Term& term : chain.terms) term.frequency = -term.frequency;
    std::ranges::reverse(chain.pen);
    for (PenSpan& span : chain.pen)
        span = {.begin = 1 - span.end, .end = 1 - span.begin, .colour = span.colour, .opacity = span.opacity};
    return chain;
}

struct Alignment {
    double score = -infinity; ///< The cross-correlation, in arbitrary units.
    double time = 0;          ///< The time of the target at which it should start, in periods.
};

Alignment best_alignment(const Chain& source, const Chain& target) {
    constexpr std::size_t steps = 4096;
    auto [product, other] = pair_up(source, target);
    // Dividing by the largest radius keeps the products within the range of a double.
    double largest = std::numeric_limits<double>::min();
    for (std::size_t i = 1; i < product.terms.size(); ++i)
        largest = std::max(largest, length(product.terms[i].coefficient));
    for (std::size_t i = 0; i < product.terms.size(); ++i)
        product.terms[i].coefficient = std::conj(product.terms[i].coefficient / largest) * other.terms[i].coefficient;
    // The constant term adds the same to every score, so it is left out.
    NativeFft fft;
    const auto scores = synthesize(std::span(product.terms).subspan(1), steps, fft, {});
    Alignment best;
    for (std::size_t step = 0; step < steps; ++step)
        if (scores[step].real() > best.score)
            best = {.score = scores[step].real(), .time = static_cast<double>(step) / steps};
    return best;
}

/// Returns the span that contains `time`, or null if the pen is up then.
const PenSpan* span_at(std::span<const PenSpan> spans, double time) {
    const auto found = std::ranges::upper_bound(spans, time, {}, &PenSpan::end);
    return found != spans.end() && found->begin <= time ? &*found : nullptr;
}

} // namespace

void align(const Chain& source, Chain& target) {
    Chain reversed_target = reversed(target);
    const Alignment forwards = best_alignment(source, target);
    const Alignment backwards = best_alignment(source, reversed_target);
    if (backwards.score > forwards.score) {
        target = std::move(reversed_target);
        advance(target, backwards.time);
    } else {
        advance(target, forwards.time);
    }
}

void sort_together(ChainPair& pair) {
    const Permutation order(pair.first.terms, Order::radius, {}, pair.second.terms);
    order.apply(pair.first.terms);
    order.apply(pair.second.terms);
}

std::vector<Term> blend_terms(const Chain& from, const Chain& to, std::size_t count, double fraction) {
    std::vector<Term> terms = large_vector<Term>(from.first(count).size());
    parallel_each(terms.size(), light_grain, [&](std::size_t i) {
        terms[i] = from.terms[i];
        terms[i].coefficient = mix(terms[i].coefficient, to.terms[i].coefficient, fraction);
    });
    return terms;
}

std::vector<PenSpan> blend_pens(std::span<const PenSpan> from, std::span<const PenSpan> to, double fraction,
                                Colour default_colour) {
    // Between two neighbouring cuts, neither pen changes.
    std::vector<double> cuts;
    for (const auto spans : {from, to})
        for (const PenSpan& span : spans) cuts.insert(cuts.end(), {span.begin, span.end});
    std::ranges::sort(cuts);
    const auto colour_of = [default_colour](const PenSpan* span) {
        return span && span->colour.visible() ? span->colour : default_colour;
    };
    std::vector<PenSpan> blended;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const double middle = std::midpoint(cuts[i - 1], cuts[i]);
        const PenSpan* const a = span_at(from, middle);
        const PenSpan* const b = span_at(to, middle);
        const double opacity = std::lerp(a ? a->opacity : 0, b ? b->opacity : 0, fraction);
        if (cuts[i] > cuts[i - 1] && (a != nullptr || b != nullptr))
            blended.push_back({.begin = cuts[i - 1],
                               .end = cuts[i],
                               .colour = mix(colour_of(a), colour_of(b), fraction),
                               .opacity = opacity});
    }
    return blended;
}

} // namespace epi
