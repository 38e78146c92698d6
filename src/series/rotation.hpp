#pragma once

#include "series/series.hpp"

#include <array>
#include <span>

namespace epi {

/// Terms, perhaps `blend` of the way to `targets`, which have the same frequencies.
struct BlendedTerms {
    std::span<const Term> terms;
    const Term* targets = nullptr;
    double blend = 0;

    Term operator[](std::size_t index) const {
        Term term = terms[index];
        if (targets != nullptr) term.coefficient = mix(term.coefficient, targets[index].coefficient, blend);
        return term;
    }
    [[nodiscard]] BlendedTerms part(std::size_t first, std::size_t count) const {
        return {terms.subspan(first, count), targets != nullptr ? targets + first : nullptr, blend};
    }
};

/// The vectors of a few terms at one time.
struct TermVectors {
    static constexpr std::size_t most = 64;
    alignas(64) std::array<double, most> x;
    alignas(64) std::array<double, most> y;
};

/// Rotates at most TermVectors::most terms in double precision, with vector instructions, and gives their sum.
Point rotate_terms(const BlendedTerms& terms, Turn turn, TermVectors& vectors);

} // namespace epi
