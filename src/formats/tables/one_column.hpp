// Reads a table's single column of numbers as one period of a signal. Labels, such as months, may stand beside it.
#pragma once

#include "formats/content.hpp"

#include <optional>
#include <span>

namespace epi {

/// Returns the function of time that goes through the numbers. `sample` holds the first lines of `text`. Returns
/// nothing unless most rows have just one number, or `options.columns` names one column. Throws an Error that gives the
/// line for a value that is missing or is no number, and for a table of points that lacks its x or its y.
std::optional<Formula> read_one_column(std::string_view text, std::span<const std::string_view> sample,
                                       const ReadOptions& options, Job& job);

} // namespace epi
