#pragma once

#include "formats/content.hpp"

namespace epi {

/// A column of numbers as a function of time: straight from each to the next, and from the last to the first.
/// Nothing unless nearly every line is one number.
std::optional<Formula> read_one_column(std::string_view text, Job& job);

} // namespace epi
