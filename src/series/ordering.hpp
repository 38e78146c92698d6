#pragma once

#include "base/cancellation.hpp"
#include "series/series.hpp"

#include <span>
#include <vector>

namespace epi {

/// The places of the terms in the given order; the first stays first. Radii that agree to eight digits keep their
/// order. With `others`, a term's radius is the larger of its two.
class Permutation {
public:
    Permutation(std::span<const Term> terms, Order order, const Cancellation& cancellation,
                std::span<const Term> others = {});
    void apply(std::vector<Term>& terms) const;

private:
    std::vector<std::uint64_t> keys_; ///< the rank, above the place; none when the terms are in order
};

/// The terms of a transform's bins.
std::vector<Term> terms_of(std::span<const Point> bins, Frequencies frequencies, Order order,
                           const Cancellation& cancellation);

inline void sort_terms(std::vector<Term>& terms, Order order, const Cancellation& cancellation = {}) {
    Permutation(terms, order, cancellation).apply(terms);
}

} // namespace epi
