#pragma once

#include "curve/tour.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace epi {

struct Term {
    std::int32_t frequency = 0;
    Colour colour;
    Point coefficient;
};

/// The terms of one curve in the order of its circles. The first is always the constant one.
struct Chain {
    std::vector<Term> terms;
    std::vector<PenSpan> pen{PenSpan{}};

    [[nodiscard]] std::span<const Term> first(std::size_t count) const {
        return std::span(terms).first(std::min(count, terms.size()));
    }
};

struct Series {
    std::vector<Chain> curves;

    /// Over all curves, keeping at most `each` of every one.
    [[nodiscard]] std::size_t total_terms(std::size_t each = SIZE_MAX) const;
    [[nodiscard]] std::size_t longest() const;
};

enum class Order { radius, frequency };
enum class Frequencies { signed_, positive };

/// The place of a frequency in 0, 1, -1, 2, -2, ...
inline std::uint64_t frequency_rank(std::int64_t k) {
    return static_cast<std::uint64_t>(k > 0 ? 2 * k - 1 : -2 * k);
}

/// Moves the first constant term to the front, or adds one of zero.
void put_constant_first(std::vector<Term>& terms);

} // namespace epi
