// Writes rows of results as text. The keys of the rows are the headings of the columns.
#pragma once

#include "measuring/report.hpp"

#include <array>
#include <string>

namespace epi {

/// The columns that hold a case's main time. Two results are compared by these.
inline constexpr std::array compared_columns{"median", "per_frame", "to_first_frame", "worst", "cpu", "device"};

/// Returns a value as a table shows it: rounded, "-" for none, and with nothing that could control a terminal.
std::string cell_text(const Report& value);

/// Returns the keys of the columns in their order, without those that are empty in every row.
std::vector<std::string> filled_columns(const Report& rows);

/// Returns aligned columns, with text at the left and numbers at the right.
std::string as_table(const Report& rows);
/// The same as a Markdown table, which is also aligned.
std::string as_markdown_table(const Report& rows);

} // namespace epi
