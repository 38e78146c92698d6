// Reads text tables of points or of terms, such as CSV, TSV and columns separated by spaces.
#pragma once

#include "formats/content.hpp"

namespace epi {

/// Returns the strokes or the terms in a table. A single column of numbers gives a function of time, and two long rows
/// give x and y. `text` is UTF-8 with line feeds. Throws Error if it is no table, and gives the line if a row is
/// malformed.
Content read_table(std::string_view text, const ReadOptions& options, Job& job);

} // namespace epi
