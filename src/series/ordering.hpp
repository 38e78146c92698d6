// Puts the terms of a series into the order of their circles: by falling radius, or by frequency as 0, 1, -1, 2, -2...
#pragma once

#include "base/cancellation.hpp"
#include "series/series.hpp"

#include <span>
#include <vector>

namespace epi {

/// The permutation that sorts a list of terms. It can be applied to several lists of the same length.
class Permutation {
public:
    /// The first term stays first, and radii that agree to about eight digits keep their order. If `others` is given,
    /// it has as many terms, and each radius counts as the larger of the two at its index.
    Permutation(std::span<const Term> terms, Order order, const Cancellation& cancellation,
                std::span<const Term> others = {});

    void apply(std::vector<Term>& terms) const;

private:
    std::vector<std::uint64_t> keys_; ///< The sorted keys. It is empty if the terms were already in order.
};

/// Turns the P coefficients of a transform into sorted terms. With signed frequencies, a bin k above P / 2 gets the
/// frequency k - P.
std::vector<Term> terms_of(std::span<const Point> bins, Frequencies frequencies, Order order,
                           const Cancellation& cancellation);

/// Sorts all terms but the first, as Permutation does.
inline void sort_terms(std::vector<Term>& terms, Order order, const Cancellation& cancellation = {}) {
    Permutation(terms, order, cancellation).apply(terms);
}

} // namespace epi
