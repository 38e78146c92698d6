// Morphing one curve into another: matching their series, and blending their terms and their pens.
#pragma once

#include "series/operations.hpp"

#include <span>
#include <vector>

namespace epi {

/// Gives `target` the direction and the starting point that bring it closest to `source` in the mean square.
void align(const Chain& source, Chain& target);

/// Sorts both chains of a pair into the same order, by the larger of the two radii at each frequency.
void sort_together(ChainPair& pair);

/// Returns the first `count` terms, blended from `from` at a fraction of 0 to `to` at 1. Both chains must list the same
/// frequencies in the same order. The terms keep the colours of `from`.
std::vector<Term> blend_terms(const Chain& from, const Chain& to, std::size_t count, double fraction);

/// Blends two sorted lists of pen spans. Where only one of them has its pen down, the line fades. Spans without a
/// colour count as `default_colour`. The times of the resulting spans do not depend on `fraction`.
std::vector<PenSpan> blend_pens(std::span<const PenSpan> from, std::span<const PenSpan> to, double fraction,
                                Colour default_colour);

} // namespace epi
