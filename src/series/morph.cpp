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
    for (PenSpan& span : chain.pen) span = {1 - span.end, 1 - span.begin, span.colour, span.opacity};
    return chain;
}

struct Match {
    double score = -infinity;
    double time = 0;
};

/// The cross-correlation of two curves is itself a series, with coefficients conj(a_k) b_k.
Match best_start(const Chain& source, const Chain& target) {
    constexpr std::size_t steps = 4096;
    auto [product, other] = pair_up(source, target);
    double largest = std::numeric_limits<double>::min();
    for (std::size_t i = 1; i < product.terms.size(); ++i)
        largest = std::max(largest, length(product.terms[i].coefficient));
    for (std::size_t i = 0; i < product.terms.size(); ++i)
        product.terms[i].coefficient = std::conj(product.terms[i].coefficient / largest) * other.terms[i].coefficient;
    NativeFft fft;
    const auto scores = synthesize(std::span(product.terms).subspan(1), steps, fft, {});
    Match best;
    for (std::size_t step = 0; step < steps; ++step)
        if (scores[step].real() > best.score) best = {scores[step].real(), static_cast<double>(step) / steps};
    return best;
}

const PenSpan* span_at(std::span<const PenSpan> spans, double time) {
    const auto found = std::ranges::upper_bound(spans, time, {}, &PenSpan::end);
    return found != spans.end() && found->begin <= time ? &*found : nullptr;
}

} // namespace

void align(const Chain& source, Chain& target) {
    Chain backwards = reversed(target);
    const Match ahead = best_start(source, target);
    const Match behind = best_start(source, backwards);
    if (behind.score > ahead.score) target = std::move(backwards);
    advance(target, behind.score > ahead.score ? behind.time : ahead.time);
}

void sort_together(ChainPair& pair) {
    const Permutation order(pair.first.terms, Order::radius, {}, pair.second.terms);
    order.apply(pair.first.terms);
    order.apply(pair.second.terms);
}

std::vector<Term> blend_terms(const Chain& from, const Chain& to, std::size_t count, double share) {
    std::vector<Term> terms = large_vector<Term>(from.first(count).size());
    parallel_each(terms.size(), light_grain, [&](std::size_t i) {
        terms[i] = from.terms[i];
        terms[i].coefficient = mix(terms[i].coefficient, to.terms[i].coefficient, share);
    });
    return terms;
}

std::vector<PenSpan> blend_pens(std::span<const PenSpan> from, std::span<const PenSpan> to, double share,
                                Colour plain) {
    std::vector<double> cuts;
    for (const auto spans : {from, to})
        for (const PenSpan& span : spans) cuts.insert(cuts.end(), {span.begin, span.end});
    std::ranges::sort(cuts);
    const auto colour = [plain](const PenSpan* span) { return span && span->colour.visible() ? span->colour : plain; };
    std::vector<PenSpan> blended;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const double middle = std::midpoint(cuts[i - 1], cuts[i]);
        const PenSpan* const a = span_at(from, middle);
        const PenSpan* const b = span_at(to, middle);
        const double opacity = std::lerp(a ? a->opacity : 0, b ? b->opacity : 0, share);
        if (cuts[i] > cuts[i - 1] && (a != nullptr || b != nullptr))
            blended.push_back({cuts[i - 1], cuts[i], mix(colour(a), colour(b), share), opacity});
    }
    return blended;
}

} // namespace epi
