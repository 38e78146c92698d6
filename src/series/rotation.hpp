// Computes the vectors of terms at one time, with vector instructions. This is the inner loop of sums on the CPU.
#pragma once

#include "series/series.hpp"

#include <array>
#include <span>

namespace epi {

/// A view of terms whose coefficients may be blended with those of a second list, as during a morph.
struct BlendedTerms {
    std::span<const Term> terms;
    const Term* targets = nullptr; ///< Null, or as many terms as in `terms`, with the same frequencies.
    double blend = 0;              ///< The weight of `targets`, from 0 to 1.

    /// Returns a term with its blended coefficient.
    Term operator[](std::size_t index) const {
        Term term = terms[index];
        if (targets != nullptr) term.coefficient = mix(term.coefficient, targets[index].coefficient, blend);
        return term;
    }
    /// Returns the view of `count` terms from index `first` on.
    [[nodiscard]] BlendedTerms part(std::size_t first, std::size_t count) const {
        return {.terms = terms.subspan(first, count),
                .targets = targets != nullptr ? targets + first : nullptr,
                .blend = blend};
    }
};

/// The vectors of a few terms at one time.
struct TermVectors {
    static constexpr std::size_t most = 64; ///< The capacity, in terms.
    alignas(64) std::array<double, most> x;
    alignas(64) std::array<double, most> y;
};

/// Writes the vector of each term at the time `turn` to `vectors`, and returns their sum, all in double precision.
/// There must be at most TermVectors::most terms.
Point rotate_terms(const BlendedTerms& terms, Turn turn, TermVectors& vectors);

} // namespace epi
