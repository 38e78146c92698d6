#pragma once

#include "series/operations.hpp"

#include <span>
#include <vector>

namespace epi {

/// Gives `target` the direction and the starting point that bring it closest to `source` in the mean square.
void align(const Chain& source, Chain& target);

/// Orders both chains alike, by the larger of their two radii.
void sort_together(ChainPair& pair);

/// The first `count` terms of a pair that lists the same frequencies, `share` of the way from one to the other.
std::vector<Term> blend_terms(const Chain& from, const Chain& to, std::size_t count, double share);

/// Where only one of the two has its pen down, the line fades. Spans without a colour count as `plain`.
/// The spans are the same for any share.
std::vector<PenSpan> blend_pens(std::span<const PenSpan> from, std::span<const PenSpan> to, double share, Colour plain);

} // namespace epi
