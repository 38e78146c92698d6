// The syntax of a text table, such as CSV: its separator, its decimal mark and its comments.
#pragma once

#include "formats/content.hpp"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

/// The cells of one row. They point into the file's text.
using Cells = std::vector<std::string_view>;

/// How a table separates its cells and writes its numbers.
struct Dialect {
    char separator = ','; ///< A space stands for any run of spaces and tabs.
    bool decimal_comma = false;

    /// Chooses the dialect that best fits `sample`, the first lines of a file. If `decimal` is automatic and a comma
    /// could be either a decimal mark or a thousands separator, it throws Error.
    static Dialect detect(std::span<const std::string_view> sample, Decimal decimal);
    /// Returns the dialect of a table that has one number in most rows, or nothing for any other. Throws as detect()
    /// does.
    static std::optional<Dialect> detect_one_column(std::span<const std::string_view> sample, Decimal decimal);

    /// Replaces `cells` with the trimmed cells of a line. Quotes around a cell, brackets around the row, a comment
    /// after the row and empty cells at its end are all removed.
    void split(std::string_view line, Cells& cells) const;
    /// Splits as split() does, but keeps brackets and comments.
    void split_cells(std::string_view line, Cells& cells) const;
    /// Returns the number in a cell, or nothing if it is not one. Thousands separators, a typographic minus and
    /// Fortran's exponent D are understood. The result may be infinite or NaN.
    [[nodiscard]] std::optional<double> number(std::string_view cell) const;
};

/// Returns true if a line begins with #, //, % or !. A first cell such as #ff0000 or #N/A does not count.
bool is_comment(std::string_view line);
/// Returns true for an empty cell, and for one such as "n/a", "NULL" or "#DIV/0!".
bool is_missing_value(std::string_view cell);
/// Returns true for a label such as "Total" or "Mean:", which spreadsheets put beside a row that is not data.
bool is_summary_label(std::string_view cell);

/// Removes a comment and separators from the end of a line.
std::string_view without_row_ending(std::string_view line);
/// Removes those, and the brackets of a row that was copied from source code.
std::string_view bare_row(std::string_view line);
/// Replaces the characters that word processors, spreadsheets and Fortran put in numbers with plain ones.
std::string with_plain_characters(std::string_view number);

/// Says what is wrong with a cell that should hold a number. `column` counts from 0.
std::string not_a_number_message(std::string_view cell, std::size_t column);

} // namespace epi
