// Fourier series in the plane: z(t) is the sum of coefficient * e^(2 pi i frequency t), for t from 0 to 1.
#pragma once

#include "curve/tour.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace epi {

/// One circle of a chain. Its radius and phase are those of the coefficient.
struct Term {
    std::int32_t frequency = 0;
    Colour colour; ///< The circle's own colour. An invisible one means that the layer's colour is used.
    Point coefficient;
};

/// The terms of one curve, in the order of its circles. The first is always the constant term.
struct Chain {
    std::vector<Term> terms;
    std::vector<PenSpan> pen{PenSpan{}}; ///< When the pen is down, in order of time.

    /// The first `count` terms, or all of them if there are fewer.
    [[nodiscard]] std::span<const Term> first(std::size_t count) const {
        return std::span(terms).first(std::min(count, terms.size()));
    }
    /// The terms that follow the first `count`.
    [[nodiscard]] std::span<const Term> after(std::size_t count) const {
        return std::span(terms).subspan(std::min(count, terms.size()));
    }
};

/// One or more chains that turn together.
struct Series {
    std::vector<Chain> curves;

    /// The number of terms in all chains.
    [[nodiscard]] std::size_t total_terms() const { return total_terms(longest()); }
    /// The same, counting at most `each` terms of every chain.
    [[nodiscard]] std::size_t total_terms(std::size_t each) const;
    /// The number of terms in the longest chain.
    [[nodiscard]] std::size_t longest() const;
};

/// The order of a chain's terms: the largest first, or by frequency as 0, 1, -1, 2, -2, ...
enum class Order { radius, frequency };
/// Which frequencies M samples give: those about 0, or those from 0 to M - 1.
enum class Frequencies { signed_, positive };

/// The index of a frequency in the sequence 0, 1, -1, 2, -2, ...
inline std::uint64_t frequency_rank(std::int64_t k) {
    return static_cast<std::uint64_t>(k > 0 ? 2 * k - 1 : -2 * k);
}

/// The inverse of frequency_rank().
inline std::int32_t frequency_of_rank(std::int32_t rank) {
    return rank % 2 != 0 ? (rank + 1) / 2 : -rank / 2;
}

/// Moves the first constant term to the front, or adds a constant term of zero.
void put_constant_first(std::vector<Term>& terms);

} // namespace epi
