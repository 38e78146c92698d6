// Reads text that holds complex numbers: a table of them, a printed list or array, or MATLAB's display.
#pragma once

#include "formats/content.hpp"

namespace epi {

/// Returns true if most of the text's first rows have a complex number, and no header names real columns for x and y.
bool looks_like_complex_table(std::string_view text);

/// Returns points, or terms if there is a column of frequencies. Throws an Error that gives the line of a damaged row.
Content read_complex_table(std::string_view text, const ReadOptions& options, Job& job);

} // namespace epi
