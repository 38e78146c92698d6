// Reads a single column of numbers as one period of a signal.
#pragma once

#include "formats/content.hpp"

namespace epi {

/// Returns a function of time that has the n-th number at t = n. It is linear between them, and from the last back to
/// the first. Returns nothing unless the text is a column of at least three numbers, perhaps after a few titles.
/// Throws Error for a later line that is not a finite number.
std::optional<Formula> read_one_column(std::string_view text, Job& job);

} // namespace epi
